package io.pfold;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.BiasEnergies;
import io.pfold.core.flow.SeedFlow;
import io.pfold.core.outcome.Region;
import io.pfold.core.outcome.Summary;
import io.pfold.core.seeds.Strategy;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Picks the frames from which new runs would help most. It is immutable. */
public final class SeedPicker {
    private static final int MOST_SEEDS = 1_000_000;

    private final SeedFlow flow;

    /**
     * Starts with seeds that lie evenly along the natural coordinate.
     *
     * @param count how many, up to a million
     */
    public SeedPicker(int count) {
        this(new SeedFlow(FitSettings.DEFAULTS, Strategy.EVEN, count, Region.ALL, List.of(), null));
        if (count < 1 || count > MOST_SEEDS) {
            throw new InputException(
                    "The count of seeds is " + count + ". Give a number from 1 to " + MOST_SEEDS + ".");
        }
    }

    private SeedPicker(SeedFlow flow) {
        this.flow = flow;
    }

    /**
     * Says where the seeds go.
     *
     * @param pick the rule
     * @return a copy that differs in this alone
     */
    public SeedPicker withPick(Pick pick) {
        return new SeedPicker(new SeedFlow(
                flow.settings(), Strategy.valueOf(pick.name()), flow.count(), flow.fault(), flow.heavy(), flow.bias()));
    }

    /**
     * Decides among equally good frames.
     *
     * @param seed any number; 1 by default
     * @return a copy that differs in this alone
     */
    public SeedPicker withSeed(long seed) {
        return with(draft -> draft.seed = seed);
    }

    /**
     * Sets the lag, where no result gives it.
     *
     * @param lag in frames; 1 by default
     * @return a copy that differs in this alone
     */
    public SeedPicker withLag(int lag) {
        return with(draft -> draft.lag = lag);
    }

    /**
     * Says where along the committor {@link Pick#WEAK} is to look, where no result gives that.
     *
     * @param from the least value
     * @param to the greatest
     * @return a copy that differs in this alone
     */
    public SeedPicker withFault(double from, double to) {
        return new SeedPicker(new SeedFlow(
                flow.settings(), flow.pick(), flow.count(), new Region(from, to), flow.heavy(), flow.bias()));
    }

    /**
     * Names the frames of runs that make much of the flux, where no result gives them. Up to a quarter of the seeds go there.
     *
     * @param frames their numbers in the input, from 0
     * @return a copy that differs in this alone
     */
    public SeedPicker withHeavyFrames(long... frames) {
        return new SeedPicker(new SeedFlow(
                flow.settings(),
                flow.pick(),
                flow.count(),
                flow.fault(),
                LongStream.of(frames).boxed().toList(),
                flow.bias()));
    }

    /**
     * Says that the frames come from a biased run. The seeds then lie evenly on the way from A to B, whatever the pick,
     * and have {@link Seeds#weights}.
     *
     * @param energies the bias at each frame, or null for the sum of the input's own bias columns
     * @param kilojoules how many kJ/mol their unit is: 1, or 4.184 for kcal/mol; with NaN, as their header says, or else 1
     * @param kelvin the temperature of the run
     * @return a copy that differs in this alone
     */
    public SeedPicker withBias(@Nullable TimeSeries energies, double kilojoules, double kelvin) {
        BiasEnergies bias = new BiasEnergies(
                energies == null ? null : energies.given, kilojoules, StartWeights.thermalEnergy(kelvin));
        return new SeedPicker(
                new SeedFlow(flow.settings(), flow.pick(), flow.count(), flow.fault(), flow.heavy(), bias));
    }

    /**
     * Picks after a fit.
     *
     * @param result that of {@link Trajectories} that are still open
     * @return the seeds
     */
    public Seeds pick(CommittorResult result) {
        FitSettings used = result.outcome.settings();
        SeedPicker alike = with(draft -> {
            draft.lag = used.lag();
            draft.basis = used.basis();
            draft.envelope = used.envelope();
        });
        if (result.analysed()) {
            Summary.Judgement verdict = result.outcome.summary().verdict().orElseThrow();
            Region where = verdict.findings().where();
            alike = alike.withFault(where.from(), where.to())
                    .withHeavyFrames(verdict.heavy().stream()
                            .flatMap(List::stream)
                            .mapToLong(Summary.HeavyRun::number)
                            .toArray());
        }
        return new Seeds(alike.flow.from(result.outcome), result.data());
    }

    /**
     * Picks while the runs still {@link Trajectories#staysInStates stay in the states}.
     *
     * @param data the trajectories
     * @return the seeds, which lie where the runs end on the way from A to B
     */
    public Seeds pick(Trajectories data) {
        return new Seeds(flow.from(data.data), data);
    }

    /**
     * Picks by a committor that was stored.
     *
     * @param data the trajectories
     * @param committor theirs
     * @param model the model that gave it, if there is one: it must give it again, and its learned coordinates are
     *     reused
     * @return the seeds
     */
    public Seeds pick(Trajectories data, TimeSeries committor, @Nullable Model model) {
        return new Seeds(
                flow.from(
                        data.data,
                        committor.given,
                        model == null ? null : model.saved(),
                        model == null ? "" : model.name()),
                data);
    }

    private SeedPicker with(Consumer<FitSettings.Draft> change) {
        return new SeedPicker(new SeedFlow(
                flow.settings().with(change), flow.pick(), flow.count(), flow.fault(), flow.heavy(), flow.bias()));
    }
}
