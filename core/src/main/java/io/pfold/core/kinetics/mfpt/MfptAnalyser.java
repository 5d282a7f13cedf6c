package io.pfold.core.kinetics.mfpt;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Reshape;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.CountFrames;
import io.pfold.core.engine.sums.HatSums;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.JackknifeGroups;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.StepMemory;
import io.pfold.core.engine.sums.Systems;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.StepSolver;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.committor.Analyser;
import io.pfold.core.kinetics.committor.Analysis;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.profile.DiffusionModel;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.kinetics.verdict.Generalisation;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.verdict.TrapDetector;
import io.pfold.core.kinetics.weights.EndStates;
import io.pfold.core.kinetics.weights.SpreadSums;
import io.pfold.core.kinetics.weights.Zones;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * From a mean first passage time in {@link Series#R} to its profiles and a verdict. Its equations hold under any
 * sampling, so weights are needed only for its level behind a high barrier. Held-out trajectories take part.
 */
public final class MfptAnalyser {

    private static final int KNOTS = 15; // More resolve the profile, on fewer pairs each.

    private final Session session;
    private final double dt;
    private final Problem problem;
    private final Pairing pairing;
    private final Lags lags;
    private final Variable tau;
    private final Knots knots;
    private final double[] frames;
    private final double[] shares;

    private MfptAnalyser(Session session, FitSettings settings, double dt) {
        this.session = session;
        this.dt = dt;
        problem = Problem.of(settings, session.extent());
        List<Variable> slow = new LearnedCoordinates(session, problem.pairing(), problem.family())
                .scaled(LearnedCoordinates.SLOW, false);
        pairing = problem.pairing().with(JackknifeGroups.groups(session, slow, Holdout.NONE));
        lags = Lags.of(session, pairing);
        StepSolver everywhere =
                new StepSolver(session, new Problem(problem.form(), pairing, 0, problem.high(), problem.family()));
        tau = everywhere.self();
        knots = everywhere.knots(tau, KNOTS);
        double[][] counts = session.run(new HatCounts(knots));
        frames = counts[0];
        double outside = Totals.sum(frames);
        shares = Arrays.stream(counts[1]).map(sum -> sum / outside).toArray();
    }

    /** The time between frames may be their mean. */
    public static MfptAnalysis run(Session session, FitSettings settings, double dt, Names names) {
        return new MfptAnalyser(session, settings, dt).analyse(settings, names);
    }

    /**
     * Behind a high barrier the equations fix the shape of τ, but its level rests on the few pairs that climb, and
     * comes out far too low. The committor's weights give the time from the far end, and τ is stretched to that.
     *
     * @param fitted what {@link #run} found
     * @param stretched hears of the step, if one is taken, since the model needs it too
     */
    public static MfptAnalysis mendLevel(
            MfptAnalysis fitted,
            Session session,
            FitSettings settings,
            WeightSettings weights,
            double dt,
            Names names,
            Consumer<Step> stretched) {
        Grade status = fitted.verdict().status();
        if (status == Grade.GOOD || status == Grade.DISCONNECTED) {
            return fitted;
        }
        MfptAnalyser before = new MfptAnalyser(session, settings, dt);
        Analysis barrier = Analyser.acrossHighBarrier(session, settings, weights, before.tau, names)
                .orElse(null);
        if (barrier == null) {
            return fitted;
        }
        Jackknife logTime = barrier.rates().log(DiffusionModel::mfptBa);
        double factor = dt
                * Math.exp(logTime.value())
                / EndStates.of(session, before.tau, before.pairing.folds()).high();
        float[] changes = new float[before.knots.size()];
        for (int knot = 0; knot < changes.length; knot++) {
            changes[knot] = (float) ((factor - 1) * before.knots.position(knot));
        }
        Step stretch = new Reshape(Series.R, before.knots, changes, 0, before.problem.high());
        session.take(stretch);
        stretched.accept(stretch);
        MfptAnalyser after = new MfptAnalyser(session, settings, dt);
        MfptAtLag first = after.byLag().get(0);
        Jackknife logMean = logTime.adjusted(
                Math.log(after.fittedMean()) - logTime.value(), barrier.rates().drift());
        Findings verdict = barrier.verdict().prefixed("Across the barrier that sets the times: ");
        return new MfptAnalysis(
                after.edges(),
                after.frames,
                List.of(new MfptAtLag(first.lag(), first.profile(), first.noise(), logMean)),
                0,
                fitted.arrivals(),
                fitted.trapped(),
                verdict,
                fitted.ranking());
    }

    private double[] edges() {
        return IntStream.range(0, knots.size()).mapToDouble(knots::position).toArray();
    }

    private MfptAnalysis analyse(FitSettings settings, Names names) {
        List<MfptAtLag> byLag = byLag();
        long arrivals = arrivals();
        List<Variable> slow =
                new LearnedCoordinates(session, pairing, problem.family()).scaled(LearnedCoordinates.SLOW, false);
        List<Long> trapped = arrivals == 0 ? List.of() : trapped(slow);
        LagScan mean =
                LagScan.of(lags.values(), byLag.stream().map(MfptAtLag::logMean).toList());
        LagChecks across = new LagChecks(MfptChecks.MEAN, mean, 0, lags.endWithTheRuns());
        Optional<Finding> reach = MfptChecks.reach(arrivals, trapped, names);
        List<Optional<Finding>> checks = reach.isPresent()
                ? List.of(reach)
                : List.of(
                        across.drift(
                                !slow.isEmpty() && StepMemory.showsInertia(session, slow.get(0), pairing), Region.ALL),
                        across.power(),
                        across.width(),
                        MfptChecks.arrivals(arrivals),
                        MfptChecks.level(fittedMean(), mean.log(0)),
                        settings.holdout() > 0
                                ? Generalisation.ofHoldout(session, problem.pairing())
                                        .check(MfptChecks.MEAN.addRuns())
                                : Optional.empty());
        Findings verdict = Findings.of(checks, () -> across.evidence() + ". No trajectory is trapped.");
        Ranking ranking =
                Ranking.of(session, tau, false, pairing, new CvSampler(session, pairing.folds(), settings.seed()));
        return new MfptAnalysis(edges(), frames, byLag, mean.hiddenError(0), arrivals, trapped, verdict, ranking);
    }

    private double fittedMean() {
        return IntStream.range(0, shares.length)
                .mapToDouble(knot -> shares[knot] * knots.position(knot))
                .sum();
    }

    private List<MfptAtLag> byLag() {
        List<MfptAtLag> byLag = new ArrayList<>();
        for (int lag : lags.values()) {
            long pairs = session.run(new CountFrames(pairing.atLag(lag))).freePairs();
            Systems sums = session.run(new HatSums(knots, problem.form(), pairing.atLag(lag)));
            byLag.add(MfptAtLag.of(lag, sums, knots, shares, dt * lag * pairs));
        }
        return List.copyOf(byLag);
    }

    /** The constant that is zero in A drops by one at each arrival, and at no other step. */
    private long arrivals() {
        Basis outside = Basis.builder(problem.family(), true).build();
        Pairing steps = pairing.atLag(1).with(pairing.folds().merged());
        return Math.round(
                session.run(new BasisSums(outside, problem.form(), steps)).total()[0]);
    }

    private List<Long> trapped(List<Variable> slow) {
        List<Variable> coordinates = new ArrayList<>(slow);
        if (tau.varies()) {
            coordinates.add(new Variable(tau.source(), 0, tau.high()));
        }
        session.take(new Seed(Zones.SERIES, 0, 1, 1));
        Pairing steps = new Pairing(1, Pairing.Rule.WHOLE, pairing.folds().merged());
        return TrapDetector.awayFromA(session, session.run(new SpreadSums(coordinates, steps)));
    }
}
