package io.pfold;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.flow.CommittorFlow;
import io.pfold.core.kinetics.committor.Observed;
import io.pfold.core.kinetics.committor.Rates;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@link CommittorEstimator} finds. It is immutable: every array is a fresh copy. */
public final class CommittorResult extends Result {
    private final @Nullable Rates rates;
    private final CommittorFlow.Found found;

    CommittorResult(CommittorFlow.Found found) {
        super(found.outcome());
        this.found = found;
        rates = found.analysis() == null ? null : found.analysis().rates();
    }

    /** {@return each frame's probability of reaching B before A, trajectory after trajectory} */
    public float[] committor() {
        return array("committor");
    }

    /**
     * {@return Δr² = (1/k) Σ (Δr)² over the fitted pairs at lag k; for equilibrium data its least value is the number
     * of transitions}
     */
    public double dr2() {
        return outcome.summary().score().orElseThrow().dr2();
    }

    /** {@return Δr² over the held-out trajectories, if there are any} */
    public OptionalDouble holdoutDr2() {
        return outcome.summary().holdout().stream()
                .mapToDouble(held -> held.score().dr2())
                .findAny();
    }

    /** {@return how many iterations ran} */
    public int iterations() {
        return outcome.summary().fit().map(Summary.Fit::iterations).orElse(0);
    }

    /** {@return whether the fit stopped by its own rule, and not at the limit on iterations} */
    public boolean converged() {
        return outcome.summary().fit().map(Summary.Fit::converged).orElse(true);
    }

    /**
     * {@return where the weights came from}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public WeightSource weightSource() {
        return WeightSource.valueOf(
                results(Results.Committor.class).weightsFrom().name());
    }

    /**
     * {@return the rates by counting, if the runs are long enough for that}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Optional<CountedRates> counted() {
        return Optional.ofNullable(results(Results.Committor.class).counted())
                .map(it -> new CountedRates(it.flux(), it.mfptAb(), it.mfptBa(), it.transitionPathTime()));
    }

    /**
     * {@return the rates and barriers}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Kinetics kinetics() {
        requireAnalysis();
        return new RateEstimates(Objects.requireNonNull(rates));
    }

    /**
     * {@return each frame's re-weighting factor w, in the order of {@link #committor()}; none is negative}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public float[] weights() {
        requireAnalysis();
        return array("weights");
    }

    /**
     * {@return the indices, from 0, of the CVs that explain most of the committor's changes, best first}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public List<Integer> ranking() {
        requireAnalysis();
        return Arrays.stream(diagnostic("ranking.cvs")).mapToObj(cv -> (int) cv).toList();
    }

    /**
     * {@return the channels, the intermediates and the CVs that explain the committor; all empty if there are no rates}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Mechanism mechanism() {
        return results(Results.Committor.class)
                .mechanism()
                .map(Mechanism::of)
                .orElse(new Mechanism(List.of(), List.of(), List.of(), Double.NaN));
    }

    /**
     * Picks frames to restart from, as {@link SeedPicker} does by default.
     *
     * @param count how many
     * @return the seeds
     * @throws IllegalStateException if the fit was of arrays, whose frames are not kept
     */
    public Seeds seeds(int count) {
        return new SeedPicker(count).pick(this);
    }

    /** {@return the rate constant from A to B: one over its MFPT} */
    public Estimate rateAb() {
        return estimate(results(Results.Committor.class).rateAb());
    }

    /** {@return that from B to A} */
    public Estimate rateBa() {
        return estimate(results(Results.Committor.class).rateBa());
    }

    /** {@return the equilibrium share of A's side, ⟨1 − q⟩} */
    public Estimate populationA() {
        return estimate(results(Results.Committor.class).populationA());
    }

    /** {@return F_B − F_A, in kT} */
    public Estimate freeEnergyDifference() {
        return estimate(results(Results.Committor.class).freeEnergyDifference());
    }

    /** {@return the figures of binding, if a state was named as the bound one} */
    public Optional<Binding> binding() {
        return results(Results.Committor.class)
                .binding()
                .map(it -> new Binding(
                        estimate(it.kOn()),
                        estimate(it.kOff()),
                        estimate(it.kD()),
                        estimate(it.standardFreeEnergy()),
                        it.volume()));
    }

    /** {@return the observables that were named before the fit} */
    public Map<String, Observable> observables() {
        Map<String, Observable> all = new LinkedHashMap<>();
        results(Results.Committor.class).observables().orElse(Map.of()).forEach((name, means) -> {
            Function<String, double[]> column = part -> diagnostic(Series.OBSERVED + name + "." + part);
            double[] values = column.apply("values");
            all.put(
                    name,
                    observable(new Observed(
                            means,
                            values,
                            IntStream.range(0, values.length)
                                    .mapToObj(bin -> new Interval(
                                            column.apply("free_energy")[bin],
                                            column.apply("low")[bin],
                                            column.apply("high")[bin]))
                                    .toList())));
        });
        return all;
    }

    /**
     * Averages any further quantity. The trajectories must still be open.
     *
     * @param values one for each frame, trajectory after trajectory
     * @return its averages
     * @throws IllegalStateException after a fit of arrays, which keeps no frames
     */
    public Observable observe(float[] values) {
        requireAnalysis();
        return observable(found.observe(TimeSeries.of(values).given));
    }

    private Observable observable(Observed observed) {
        Results.Observable means = observed.means();
        return new Observable(
                estimate(means.mean()),
                estimate(means.inA()),
                estimate(means.inB()),
                estimate(means.atTransitionState()),
                estimate(means.sideOfA()),
                estimate(results(Results.Committor.class).relaxationTime()),
                Arrays.stream(observed.centres()).boxed().toList(),
                observed.energies().stream().map(Result::estimate).toList());
    }

    @Override
    String figures() {
        return "MFPT A->B " + inWords(kinetics().mfptAb()) + ", B->A "
                + inWords(kinetics().mfptBa());
    }
}
