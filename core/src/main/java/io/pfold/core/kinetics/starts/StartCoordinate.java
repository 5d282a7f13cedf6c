package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.StepSample;
import io.pfold.core.fit.Problem;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Learns the coordinate along which the starts were biased or picked, as a sum of one function of each CV. With ln u a
 * polynomial of it, that is a single-index model: each step screens the CVs, and takes a cross-validated Gauss–Newton step
 * on the best. The CVs enter by their ranks, in which a contact's switch is as wide as its share of the frames.
 */
public final class StartCoordinate {
    private static final String SERIES = "start.coordinate";
    static final String SLOPE = "start.slope";
    private static final int CVS_A_STEP = 200; // More miss fewer, and add noise at a cubic cost.
    private static final int DEGREE = 3; // Higher follows a sharper switch, with more noise.
    private static final double LEAST_GAIN = 0.04; // Of 2 ln L so far. Lower overfits, which raises the barrier.

    private StartCoordinate() {}

    /** It starts as the sum of the CVs that follow a committor best. A guess is returned instead if that does better. */
    public static Variable learn(Session session, Pairing pairing, Variable guess, String committor, int[] cvs) {
        Pairing pairs = new Pairing(
                pairing.lag(), Pairing.Rule.FROM_START, Folds.coarse(Problem.FOLDS, session.extent(), Holdout.NONE));
        Pairing all = pairs.with(pairs.folds().merged());
        List<Variable> ranks = ranks(session, cvs);
        double[] trends = session.run(new RankScores(ranks, all, committor))[0];
        List<Integer> leading = best(ranks.size(), k -> Math.abs(trends[k]));
        Basis.Builder each = Basis.builder("chebyshev", false);
        float[] shares = new float[1 + leading.size()];
        for (int k : leading) {
            shares[each.size()] = (float) (trends[k] / Math.abs(trends[leading.get(0)]));
            each.add(ranks.get(k), 1);
        }
        session.take(new Scratch.Of(new Project(List.of(SERIES), each.build(), new float[][] {shares})));
        while (true) {
            Variable y = range(session, SERIES);
            StartDensity density = new StartDensity(session, pairs);
            double flat = Likelihood.loss(session, all);
            float[] link = density.fit(y);
            Basis shape = Bases.polynomial(Basis.builder("chebyshev", false), y, link.length - 1);
            session.take(new Scratch.Of(new Project(List.of(SLOPE), shape, new float[][] {Bases.derivative(link, y)})));
            Variable slope = range(session, SLOPE);
            float steepest = Math.max(-slope.low(), slope.high());
            double[][] scores = session.run(new RankScores(ranks, all, null));
            List<Variable> best =
                    best(ranks.size(), k -> scores[0][k] * scores[0][k] / (scores[1][k] + Double.MIN_NORMAL)).stream()
                            .map(ranks::get)
                            .toList();
            Basis shifts = Bases.shifts(
                    Basis.builder("chebyshev", false),
                    y,
                    new Variable(slope.source(), -steepest, steepest),
                    best,
                    DEGREE);
            RidgeSolver.Solution step = new RidgeSolver(session.run(new BasisSums(shifts, StartDensity.NEWTON, pairs)))
                    .crossValidate(session.runner());
            double loss = Likelihood.loss(session, all);
            if (!(step.gain() > LEAST_GAIN * 2 * (flat - loss) && steepest > 0)) {
                new StartDensity(session, pairs).fit(guess);
                return loss < Likelihood.loss(session, all) ? y : guess;
            }
            Basis.Builder sum = Basis.builder("chebyshev", false);
            best.forEach(cv -> sum.add(cv, DEGREE));
            float[] change = new float[sum.size()];
            IntStream.range(1, change.length)
                    .forEach(k -> change[k] = step.coefficients()[shifts.size() - change.length + k] / steepest);
            session.take(new Scratch.Of(new Update(SERIES, sum.build(), change, -Float.MAX_VALUE, Float.MAX_VALUE)));
        }
    }

    private static List<Integer> best(int count, IntToDoubleFunction score) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -score.applyAsDouble(k)))
                .limit(CVS_A_STEP)
                .toList();
    }

    /**
     * Whether a CV with this range is like the length of a bond or across an angle. Fresh velocities are a little too hot
     * for such modes, which would tell their later values from their first.
     */
    static boolean isStiff(float low, float high) {
        return low > 0 && high < 1.5 * low;
    }

    private static Variable range(Session session, String series) {
        return session.run(new Ranges(List.of(Source.series(series)), Folds.whole(Holdout.NONE), false))
                .get(0);
    }

    private static List<Variable> ranks(Session session, int[] indices) {
        List<Source> cvs = Arrays.stream(indices).mapToObj(Source::cv).toList();
        List<FloatArrayList> samples =
                session.run(StepSample.of(cvs, Folds.whole(Holdout.NONE), session.extent(), 500));
        List<Variable> ranks = new ArrayList<>();
        for (int k = 0; k < cvs.size(); k++) {
            FloatArrayList sorted = samples.get(k);
            sorted.sort(null);
            FloatArrayList from = new FloatArrayList();
            FloatArrayList to = new FloatArrayList();
            for (float share = 1 / 200f; share < 1 && !sorted.isEmpty(); share += 0.99f / 16) {
                float value = sorted.getFloat((int) (share * sorted.size()));
                if (from.isEmpty() || value > from.topFloat()) {
                    from.add(value);
                    to.add(share);
                }
            }
            if (from.size() > 1 && !isStiff(from.getFloat(0), from.topFloat())) {
                ranks.add(new Variable(cvs.get(k).through(new Warp(from.toFloatArray(), to.toFloatArray())), 0, 1));
            }
        }
        return ranks;
    }
}
