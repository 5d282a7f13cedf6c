package io.pfold.core.modes;

import io.pfold.core.fit.CvSampler;
import io.pfold.core.profile.Interval;
import io.pfold.core.profile.Jackknife;
import io.pfold.core.ranking.Ranking;
import io.pfold.core.rates.Analysis;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Totals;
import io.pfold.core.verdict.Findings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the slow modes say. They, the weights and the numbers of the states stay in the shards.
 *
 * @param linked whether the data lead from one end of the slowest mode to the other, and back
 * @param plane the surface over the first two modes, if there are two
 * @param states A and B of the slowest process, or none
 * @param basins those of the plane, or else of the one mode
 */
public record ModeAnalysis(
        ModeFit.Outcome outcome,
        boolean linked,
        List<Mode> modes,
        @Nullable Surface plane,
        Basins states,
        Basins basins,
        Findings verdict) {
    /** One mode, with the free energy along it and the CVs behind it. */
    public record Mode(Relaxation relaxation, Surface line, Ranking ranking) {}

    static ModeAnalysis of(
            Session session,
            List<Variable> series,
            ModeWeights weights,
            Pairing pairing,
            CvSampler sampler,
            ModeFit.Outcome outcome,
            LongFunction<String> trajectoryNames,
            Supplier<Optional<Analysis>> acrossBarrier) {
        List<Surface> lines = series.stream()
                .map(mode -> Surface.along(session, mode, pairing))
                .toList();
        List<Relaxation> relaxations = new ArrayList<>(Relaxation.measure(session, lines, weights, pairing));
        List<Ranking> rankings = series.stream()
                .map(mode -> Ranking.of(session, mode, false, pairing, sampler))
                .toList();
        Surface plane = lines.size() > 1 ? Surface.over(session, lines.get(0), lines.get(1), pairing) : null;
        Holdout aside = pairing.folds().holdout();
        double unweighted = 1 - Totals.sum(lines.get(0).pairs()) / weights.pairs(pairing.lag());
        Basins ends = Basins.ends(session, lines.get(0), aside);
        Basins all = Basins.all(session, plane != null ? plane : lines.get(0), aside);
        // Last, since it borrows the series that the rest works with.
        Analysis barrier = acrossBarrier.get().orElse(null);
        if (barrier != null) {
            Relaxation.Rung first = relaxations.get(0).rungs().get(0);
            Jackknife logTime =
                    barrier.rates().logRelaxation().adjusted(0, barrier.rates().drift());
            relaxations.set(
                    0,
                    new Relaxation(
                            List.of(new Relaxation.Rung(first.lag(), logTime, first.cut(), first.moments())), true));
        }
        return new ModeAnalysis(
                outcome,
                weights.linked(),
                IntStream.range(0, series.size())
                        .mapToObj(k -> new Mode(relaxations.get(k), lines.get(k), rankings.get(k)))
                        .toList(),
                plane,
                ends,
                all,
                ModeChecks.checks(
                        relaxations,
                        barrier == null ? null : barrier.verdict(),
                        weights.linked(),
                        unweighted,
                        outcome.trapped(),
                        trajectoryNames));
    }

    /** The same without times, under a verdict that says why. */
    public ModeAnalysis withheld(Findings why) {
        return new ModeAnalysis(outcome, false, modes, plane, states, basins, why);
    }

    /** The relaxation times, in the order of the modes; unknown if the data are not linked. */
    public List<Interval> timescales(double dt) {
        return modes.stream()
                .map(mode -> linked ? mode.relaxation().time(dt) : Jackknife.unknown())
                .toList();
    }

    /** The columns of profiles.csv: for each mode its bins' centres, the free energy, and θ at each lag. */
    public Map<String, double[]> profiles() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int k = 0; k < modes.size(); k++) {
            Mode mode = modes.get(k);
            String name = "mode" + (k + 1);
            columns.put(name, mode.line().grid().centres());
            columns.put(name + "_free_energy", mode.line().freeEnergy());
            for (Relaxation.Rung rung : mode.relaxation().rungs()) {
                columns.put(name + "_theta_" + rung.lag(), mode.relaxation().theta(rung));
            }
        }
        return columns;
    }
}
