package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.fit.Settings;
import io.pfold.core.passage.Recycling;
import io.pfold.core.profile.LaggedProfiles;
import io.pfold.core.rates.Analysis;
import io.pfold.core.rates.Counted;
import io.pfold.core.rates.Outcomes;
import io.pfold.core.rates.ProfileColumns;
import io.pfold.core.rates.Rates;
import io.pfold.core.shard.Series;
import io.pfold.core.verdict.Region;
import io.pfold.core.verdict.Wording;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the analysis of a committor adds to an outcome. */
final class RateSummary {
    private RateSummary() {}

    static void add(Analysis analysis, Dataset data, Settings settings, Outcome.Builder found) {
        Summary summary = found.summary;
        Rates rates = analysis.rates();
        Region where = analysis.verdict().findings().get(0).where();
        summary.verdict(analysis.verdict(), analysis.trapped(), data).put("where", range(where.from(), where.to()));
        // Short runs see only the transitions that happen to be quick.
        long transitions = analysis.counted().transitions().total();
        boolean countable = rates.linked()
                && transitions > 0
                && (analysis.equilibrium() || transitions >= data.extent().trajectories());
        passage(rates, summary)
                .put("barrier", Summary.of(rates.barrier()))
                .put("barrier_ba", Summary.of(rates.barrierBa()))
                .put("prefactor", Summary.of(rates.prefactor()))
                .put("lag", rates.lag())
                .put("equilibrium", analysis.equilibrium())
                .put("weights_from", analysis.weights())
                .put("sampling", sampling(analysis.usefulFrames() * rates.dt()))
                .put("counted", countable ? counted(analysis.counted()) : null)
                .put(
                        "between",
                        settings.between().stream()
                                .map(ends -> passage(rates.between(ends[0], ends[1]), range(ends[0], ends[1])))
                                .toList())
                .put("flux_by_lag", fluxByLag(analysis.scan(), rates));
        summary.object("settings").put("equilibrium", settings.equilibrium()).put("weights", settings.weights());
        found.ranking(analysis.ranking());
        found.output("weights", List.of(Series.WEIGHT));
        found.profiles.putAll(ProfileColumns.of(analysis));
        found.diagnostics.put(
                "outcomes.predicted",
                analysis.outcomes().stream()
                        .mapToDouble(Outcomes.Bin::predicted)
                        .toArray());
        found.diagnostics.put(
                "outcomes.observed",
                analysis.outcomes().stream().mapToDouble(Outcomes.Bin::observed).toArray());
    }

    static void add(Recycling recycling, double dt, Outcome.Builder found) {
        found.summary
                .object("recycled")
                .put("mfpt", Summary.of(recycling.logTime().exponential(dt)))
                .put("steady", recycling.steady());
        if (!recycling.steady()) {
            found.warn("The ensemble's own recycled flux has not reached a steady state: "
                    + (Double.isFinite(recycling.spread())
                            ? Wording.format("it varies by a factor of %.1f between", recycling.spread())
                            : "it is zero in one of the")
                    + " five parts of its later iterations. pfold's time does not need one.");
        }
    }

    /** Eight steps a run give the weights their four pairs, and the flux its four lags. */
    private static @Nullable Summary sampling(double length) {
        return length > 0 ? new Summary().put("run_length", length).put("interval", length / 8) : null;
    }

    private static Summary range(double from, double to) {
        return new Summary().put("from", from).put("to", to);
    }

    private static Summary passage(Rates rates, Summary into) {
        return into.put("flux", Summary.of(rates.flux()))
                .put("mfpt_ab", Summary.of(rates.mfptAb()))
                .put("mfpt_ba", Summary.of(rates.mfptBa()))
                .put("transition_path_time", Summary.of(rates.transitionPathTime()));
    }

    private static Summary counted(Counted counted) {
        return new Summary()
                .put("flux", counted.flux())
                .put("mfpt_ab", counted.mfptAb())
                .put("mfpt_ba", counted.mfptBa())
                .put("transition_path_time", counted.transitionPathTime());
    }

    private static List<Summary> fluxByLag(LaggedProfiles scan, Rates rates) {
        return IntStream.rangeClosed(0, rates.linked() ? scan.flux().top() : -1)
                .mapToObj(k -> Summary.of(scan.flux().log(k).exponential(1 / rates.dt()))
                        .put("lag", scan.rungs().get(k).lag()))
                .toList();
    }
}
