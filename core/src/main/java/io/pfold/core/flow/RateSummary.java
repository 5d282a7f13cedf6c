package io.pfold.core.flow;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.biased.BiasedRun;
import io.pfold.core.kinetics.committor.Analysis;
import io.pfold.core.kinetics.committor.Counted;
import io.pfold.core.kinetics.committor.Observed;
import io.pfold.core.kinetics.committor.ObservedOutcomes;
import io.pfold.core.kinetics.committor.ProfileColumns;
import io.pfold.core.kinetics.committor.Rates;
import io.pfold.core.kinetics.passage.Recycling;
import io.pfold.core.kinetics.profile.Wells;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.MechanismResults;
import io.pfold.core.outcome.Results;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the analysis of a committor adds to an outcome. */
final class RateSummary {
    private RateSummary() {}

    static void add(
            Analysis analysis,
            Dataset data,
            CommittorSettings own,
            Map<String, Observed> observed,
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
                && (analysis.equilibrium() || data.extent().hasLongRuns(transitions));
        // Eight steps a run give the weights their four pairs, and the flux its four lags.
        double length = analysis.usefulFrames() * rates.dt();
        LagScan flux = analysis.scan().flux();
        found.verdict(analysis.verdict(), analysis.trapped(), analysis.verdict().where(), analysis.heavy());
        found.results = new Results.Committor(
                passage(rates),
                rates.mfptAb().inverse(),
                rates.mfptBa().inverse(),
                rates.populationA(),
                rates.freeEnergyDifference(),
                rates.relaxationTime(),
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
                own.between().stream()
                        .map(ends -> new Results.Between(
                                ends.from(), ends.to(), passage(rates.between(ends.from(), ends.to()))))
                        .toList(),
                IntStream.rangeClosed(0, rates.linked() ? flux.top() : -1)
                        .mapToObj(k -> new Results.AtLag(flux.log(k).exponential(1 / rates.dt()), flux.lag(k)))
                        .toList(),
                found.ranking(analysis.ranking()),
                recycled,
                mechanism,
                Optional.ofNullable(biased).map(RateSummary::of),
                Optional.ofNullable(own.thermal()),
                Optional.ofNullable(own.bound()).map(bound -> BindingSummary.of(rates, bound, data)),
                Optional.of(means(observed, found)).filter(some -> !some.isEmpty()));
        if (rates.linked()) {
            drawWells(rates, found);
        }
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

    private static Map<String, Results.Observable> means(Map<String, Observed> observed, Outcome.Builder found) {
        Map<String, Results.Observable> means = new LinkedHashMap<>();
        observed.forEach((name, each) -> {
            means.put(name, each.means());
            found.diagnostics.put(Series.OBSERVED + name + ".values", each.centres());
            drawBand(Series.OBSERVED + name, each.energies(), found);
        });
        return means;
    }

    private static void drawWells(Rates rates, Outcome.Builder found) {
        List<Wells.Bin> bins = rates.wells().joinedWith(rates.profile());
        double least =
                bins.stream().mapToDouble(bin -> bin.energy().value()).min().orElse(0);
        double[] centres = new double[bins.size()];
        for (int k = 1; k < centres.length; k++) {
            centres[k] =
                    centres[k - 1] + (bins.get(k - 1).length() + bins.get(k).length()) / 2 * Math.sqrt(rates.dt());
        }
        found.diagnostics.put("wells.values", centres);
        drawBand(
                "wells",
                bins.stream()
                        .map(bin -> bin.energy().adjusted(-least, 0).estimate())
                        .toList(),
                found);
    }

    private static void drawBand(String name, List<Interval> energies, Outcome.Builder found) {
        found.draw(name + ".free_energy", energies, Interval::value);
        found.draw(name + ".low", energies, Interval::low);
        found.draw(name + ".high", energies, Interval::high);
    }

    static Results.Biased of(BiasedRun run) {
        return new Results.Biased(run.effectiveFrames(), run.leftOut());
    }

    private static Results.Passage passage(Rates rates) {
        return new Results.Passage(rates.flux(), rates.mfptAb(), rates.mfptBa(), rates.transitionPathTime());
    }
}
