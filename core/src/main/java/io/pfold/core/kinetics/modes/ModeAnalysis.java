package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.modes.ModeFit;
import io.pfold.core.fit.modes.ModeWeights;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.committor.Analyser;
import io.pfold.core.kinetics.committor.Analysis;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.profile.DiffusionModel;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Interval;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Solves for the final weights, makes the modes orthonormal under them, and measures them. */
    public static ModeAnalysis of(
            Session session, ModeFit fit, FitSettings settings, WeightSettings weightSettings, Names names) {
        ModeWeights weights = fit.settle();
        List<Variable> series = fit.wanted();
        Pairing pairing = fit.inGroups();
        ModeFit.Outcome outcome = fit.outcome();
        List<Surface> lines = series.stream()
                .map(mode -> Surface.along(session, mode, pairing))
                .toList();
        List<Relaxation> relaxations =
                new ArrayList<>(Relaxation.measure(session, lines, weights.atEachLag(), pairing));
        List<Ranking> rankings = series.stream()
                .map(mode -> Ranking.of(session, mode, false, pairing, fit.sampler()))
                .toList();
        Surface plane = lines.size() > 1 ? Surface.over(session, lines.get(0), lines.get(1), pairing) : null;
        Holdout aside = pairing.folds().holdout();
        double unweighted = 1 - Totals.sum(lines.get(0).pairs()) / weights.pairs();
        Basins ends = Basins.ends(session, lines.get(0), aside);
        Basins all = Basins.all(session, plane != null ? plane : lines.get(0), aside);
        Analysis barrier = weights.steep() && outcome.trapped().isEmpty()
                ? Analyser.acrossHighBarrier(session, settings, weightSettings, series.get(0), names)
                        .orElse(null)
                : null;
        if (barrier != null) {
            Relaxation.AtLag first = relaxations.get(0).byLag().get(0);
            Jackknife logTime = barrier.rates()
                    .log(DiffusionModel::relaxationTime)
                    .adjusted(0, barrier.rates().drift());
            relaxations.set(
                    0,
                    new Relaxation(
                            List.of(new Relaxation.AtLag(first.lag(), logTime, first.cut(), first.moments())), true));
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
                        names));
    }

    /** The same without times, under a verdict that says why. */
    public ModeAnalysis withheld(Findings why) {
        return new ModeAnalysis(outcome, false, modes, plane, states, basins, why);
    }

    /** The relaxation times, in the order of the modes; unknown if the data are not linked. */
    public List<Interval> timescales(double dt) {
        return modes.stream()
                .map(mode -> linked ? mode.relaxation().time(dt) : Interval.UNKNOWN)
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
            for (Relaxation.AtLag at : mode.relaxation().byLag()) {
                columns.put(name + "_theta_" + at.lag(), mode.relaxation().theta(at));
            }
        }
        return columns;
    }
}
