package io.pfold.core.kinetics.starts;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.kinetics.weights.RunWeights;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The weights of pairs from the starts of the runs, given or learned, with their check.
 *
 * @param error what their misfit adds to the error of ln J
 */
public record StartWeighting(
        RunWeights runs, Reweighting.ByDensity pooling, double[][] responses, double error, Optional<Finding> fault)
        implements Reweighting {
    /** So few CVs enter ln u themselves. Of more, noise would get in, so they enter through one learned coordinate. */
    private static final int FEW_CVS = 64;

    /** In kT, the error of the weights for which a coordinate was learned. The jackknife keeps that coordinate. */
    private static final double OF_A_LEARNED_COORDINATE = 0.25;

    /** In kT, what a small basis tends to miss of ln u, unless the data rule that out. More holds more often, and widens intervals. */
    private static final double USUAL_MISFIT = 0.15;

    /** Leaves ln u and {@link RunWeights#FIRST}. The leading coordinates are those that follow the committors best. */
    public static StartWeighting of(
            Session session,
            Pairing ofFit,
            List<Variable> leading,
            List<Variable> others,
            CvSampler sampler,
            double @Nullable [] givenLogs,
            List<String> committors,
            double steepness) {
        // A learned coordinate has fast noise, which would flatten u over short pairs. So its pairs span the run.
        long steps = session.extent().frames() / session.extent().trajectories() - 1;
        Pairing pairing = sampler.size() <= FEW_CVS
                ? ofFit
                : ofFit.atLag((int) Math.max(ofFit.lag(), Math.min(steps / 8, 4L * ofFit.lag())));
        List<Variable> variables;
        if (sampler.size() <= FEW_CVS) {
            Stream<Variable> cvs = sampler.likeliest(FEW_CVS).stream()
                    .filter(cv -> sampler.size() <= CvSampler.FEW
                            || cv.source().warp() != null
                            || !StartCoordinate.isStiff(cv.low(), cv.high()));
            variables = Stream.of(cvs, leading.stream(), others.stream())
                    .flatMap(each -> each)
                    .distinct()
                    .toList();
        } else {
            // Given weights need ln u only to pool the two ends of a pair, for which a rough one serves.
            variables = new ArrayList<>(leading);
            if (givenLogs == null) {
                variables.set(
                        0,
                        StartCoordinate.learn(
                                session,
                                pairing,
                                leading.get(0),
                                committors.get(0),
                                sampler.likeliestIndices(FEW_CVS * FEW_CVS)));
            }
        }
        StartDensity density = new StartDensity(session, pairing).grow(variables);
        RunWeights runs = givenLogs == null ? density.weights() : RunWeights.ofLogs(givenLogs);
        session.take(runs.ofStarts());
        if (givenLogs != null) {
            return new StartWeighting(
                    runs,
                    new ByDensity(RunWeights.FIRST, StartDensity.SERIES, null),
                    new double[pairing.folds().count()][0],
                    0,
                    checkGiven(session, pairing, committors));
        }
        Jackknife mismatch = Likelihood.mismatch(session, pairing);
        double barrier = steepness > 0 ? steepness : 0;
        double misfit = barrier * Math.max(0, Math.abs(mismatch.value()) - 2 * mismatch.error());
        double unseen = Math.min(barrier * mismatch.error(), USUAL_MISFIT);
        double error = Math.hypot(Math.max(misfit, unseen), sampler.size() > FEW_CVS ? OF_A_LEARNED_COORDINATE : 0);
        return new StartWeighting(
                runs,
                new ByDensity(
                        RunWeights.FIRST,
                        StartDensity.SERIES,
                        density.terms().size() == 0 ? null : density.terms().basis()),
                density.responses(),
                error,
                !(misfit > Limits.MOST_MISWEIGHTING)
                        ? Optional.empty()
                        : Finding.of(
                                Check.WEIGHTS,
                                Grade.SUBOPTIMAL,
                                Wording.format(
                                        "The weights are in doubt: the CVs describe poorly where the runs start, since the first and the later steps imply barriers that differ by %.0f%%.",
                                        100 * Math.abs(mismatch.value())),
                                Remedy.of(
                                        "Add the CVs along which the starts were biased or picked, such as torsions (their sines and cosines)."),
                                Remedy.of("Or give the weights with ", Control.START_WEIGHTS, ".")));
    }

    @Override
    public PairWeights at(Lags lags, int lagIndex) {
        return new PairWeights(pooling, (group, inflows) -> responses[group]);
    }

    /** Under equilibrium weights no function drifts: not ln u, which tests the barrier, nor any that tells the states apart. */
    private static Optional<Finding> checkGiven(Session session, Pairing pairing, List<String> committors) {
        Jackknife barrier = Likelihood.tilt(session, pairing, Source.series(StartDensity.SERIES));
        Stream<Source> inStates = IntStream.rangeClosed(1, Math.max(2, committors.size()))
                .mapToObj(state -> Source.series(Series.STATE)
                        .through(new Warp(new float[] {state - 1, state, state + 1}, new float[] {0, 1, 0})));
        String drift = isBeyond(barrier, Limits.MOST_TILT)
                ? barrier.value() > 0 ? "downhill" : "uphill"
                : Stream.concat(committors.stream().map(Source::series), inStates)
                                .map(along -> Likelihood.tilt(session, pairing, along))
                                .anyMatch(tilt -> isBeyond(tilt, Limits.MOST_MISWEIGHTING))
                        ? "from one state to another"
                        : null;
        return drift == null
                ? Optional.empty()
                : Finding.of(
                        Check.WEIGHTS,
                        Grade.SUBOPTIMAL,
                        "The given weights are not those of equilibrium: under them the runs still drift " + drift
                                + ".",
                        Remedy.of(
                                "Check the order of the weights, the sign, unit and temperature of the bias, and that runs start inside each state."),
                        Remedy.of("Or leave them out."));
    }

    private static boolean isBeyond(Jackknife tilt, double limit) {
        return Math.abs(tilt.value()) - Limits.SIGNIFICANT * tilt.error() > limit;
    }
}
