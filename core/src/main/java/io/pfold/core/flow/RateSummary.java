package io.pfold.core.flow;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.biased.BiasedRun;
import io.pfold.core.kinetics.committor.Analysis;
import io.pfold.core.kinetics.committor.Counted;
import io.pfold.core.kinetics.committor.ObservedOutcomes;
import io.pfold.core.kinetics.committor.ProfileColumns;
import io.pfold.core.kinetics.committor.Rates;
import io.pfold.core.kinetics.passage.Recycling;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.MechanismResults;
import io.pfold.core.outcome.Region;
import io.pfold.core.outcome.Results;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the analysis of a committor adds to an outcome. */
final class RateSummary {
    private RateSummary() {}

    static void add(
            Analysis analysis,
            Extent extent,
            List<Region> between,
            Optional<Results.Recycled> recycled,
            Optional<MechanismResults> mechanism,
            @Nullable BiasedRun biased,
            Outcome.Builder found) {
        Rates rates = analysis.rates();
        Counted counted = analysis.counted();
        long transitions = counted.transitions().total();
        boolean countable = rates.linked()
                && !found.undoesABias()
                && transitions > 0
                && (analysis.equilibrium() || extent.hasLongRuns(transitions));
        // Eight steps a run give the weights their four pairs, and the flux its four lags.
        double length = analysis.usefulFrames() * rates.dt();
        LagScan flux = analysis.scan().flux();
        found.verdict(analysis.verdict(), analysis.trapped(), analysis.verdict().where(), analysis.heavy());
        found.results = new Results.Committor(
                passage(rates),
                rates.barrier(),
                rates.barrierBa(),
                rates.prefactor(),
                rates.lag(),
                analysis.equilibrium(),
                analysis.weights(),
                length > 0 ? new Results.Sampling(length, length / 8) : null,
                countable
                        ? new Results.Counted(
                                counted.flux(), counted.mfptAb(), counted.mfptBa(), counted.transitionPathTime())
                        : null,
                between.stream()
                        .map(ends -> new Results.Between(
                                ends.from(), ends.to(), passage(rates.between(ends.from(), ends.to()))))
                        .toList(),
                IntStream.rangeClosed(0, rates.linked() ? flux.top() : -1)
                        .mapToObj(k -> new Results.AtLag(flux.log(k).exponential(1 / rates.dt()), flux.lag(k)))
                        .toList(),
                found.ranking(analysis.ranking()),
                recycled,
                mechanism,
                Optional.ofNullable(biased).map(RateSummary::of));
        found.output("weights", List.of(Series.WEIGHT));
        found.profiles.putAll(ProfileColumns.of(analysis));
        found.draw("outcomes.predicted", analysis.outcomes(), ObservedOutcomes.Bin::predicted);
        found.draw("outcomes.observed", analysis.outcomes(), ObservedOutcomes.Bin::observed);
    }

    static Results.Recycled of(Recycling recycling, double dt, Outcome.Builder found) {
        if (!recycling.steady()) {
            found.warn("The ensemble's own recycled flux has not reached a steady state: "
                    + (Double.isFinite(recycling.spread())
                            ? Wording.format("it varies by a factor of %.1f between", recycling.spread())
                            : "it is zero in one of the")
                    + " five parts of its later iterations. pfold's time does not need one.");
        }
        return new Results.Recycled(recycling.logTime().exponential(dt), recycling.steady());
    }

    static Results.Biased of(BiasedRun run) {
        return new Results.Biased(run.effectiveFrames(), run.leftOut());
    }

    private static Results.Passage passage(Rates rates) {
        return new Results.Passage(rates.flux(), rates.mfptAb(), rates.mfptBa(), rates.transitionPathTime());
    }
}
