package io.pfold;

import io.pfold.core.flow.CommittorFlow;
import io.pfold.core.kinetics.committor.Rates;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What {@link CommittorEstimator} finds. It is immutable: every array is a fresh copy. */
public final class CommittorResult extends Result {
    private final @Nullable Rates rates;

    CommittorResult(CommittorFlow.Found found) {
        super(found.outcome());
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

    @Override
    String figures() {
        return "MFPT A->B " + inWords(kinetics().mfptAb()) + ", B->A "
                + inWords(kinetics().mfptBa());
    }
}
