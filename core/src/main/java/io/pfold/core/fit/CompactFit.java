package io.pfold.core.fit;

import io.pfold.core.engine.algebra.ForwardSelection;
import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Absorb;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.CountFrames;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.SquaredDistance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Fits a series by a polynomial of one combination of a few CVs and their squares. However many steps made the series,
 * that takes three, so a simulation can afford it.
 */
public final class CompactFit {
    private static final int CANDIDATES = 250; // More may find a better CV, at a quadratic cost.
    private static final int DEGREE = 16; // Higher fits steeper steps, and is dearer in a simulation.
    private static final int REFINEMENTS = 6; // More gain little, and cost passes.
    private static final long PAIRS_TO_CHOOSE_ON = 40_000; // More is less noisy, and slower.
    private static final String TARGET = "compact.target";
    private static final String SLOPE = "compact.slope";

    /**
     * What was fitted.
     *
     * @param steps those that make the series, given its values in the states
     * @param error the root mean square, outside the states
     */
    public record Fit(List<Step> steps, double error) {}

    private final Session session;
    private final String series;
    private final Goal goal;
    private final Pairing frames = new Pairing(1, Pairing.Rule.STOPPED, Folds.whole(Holdout.NONE));
    private final Form form = new Form(Form.Side.START, Form.Side.START, Form.Target.VALUE, TARGET, null);

    private CompactFit(Session session, String series, Goal goal) {
        this.session = session;
        this.series = series;
        this.goal = goal;
    }

    /** The series is left as it was. */
    public static Fit of(Session session, String series, Goal goal, int cvs) {
        return new CompactFit(session.withSeries(Map.of(TARGET, series, series, "compact.fit")), series, goal).fit(cvs);
    }

    private Fit fit(int count) {
        List<Variable> cvs = choose(new CvSampler(session, frames.folds(), 1).likeliest(CANDIDATES), count);
        Basis terms = terms(cvs);
        float[] weights = solve(terms);
        Fit best = null;
        for (int round = 0; round <= REFINEMENTS; round++) {
            Step index = new Project(List.of(series + ".index"), terms, new float[][] {weights.clone()});
            session.take(index);
            Variable y = scaled(series + ".index");
            Basis shape = Bases.polynomial(Basis.builder("chebyshev", true), y, DEGREE);
            float[] coefficients = solve(shape);
            List<Step> steps = List.of(
                    index,
                    start(),
                    new Update(
                            series,
                            shape,
                            coefficients,
                            goal == Goal.MODES ? -Float.MAX_VALUE : 0,
                            goal == Goal.COMMITTOR ? 1 : Float.MAX_VALUE));
            steps.subList(1, steps.size()).forEach(session::take);
            CountFrames.Counts counts = session.run(new CountFrames(frames));
            Fit tried = new Fit(
                    steps,
                    Math.sqrt(session.run(new SquaredDistance(series, TARGET, frames.folds()))
                            / (double) (session.extent().frames() - counts.inA() - counts.inB())));
            best = best == null || tried.error < best.error ? tried : best;
            refine(weights, cvs, y, shape, coefficients);
        }
        return Objects.requireNonNull(best);
    }

    private Step start() {
        return goal == Goal.MFPT ? new Absorb(series) : new Seed(series, 0, goal == Goal.COMMITTOR ? 1 : 0, 0);
    }

    /** A Gauss–Newton step: a change of the combination acts through the polynomial's slope. */
    private void refine(float[] weights, List<Variable> cvs, Variable y, Basis shape, float[] coefficients) {
        session.take(new Project(List.of(SLOPE), shape, new float[][] {Bases.derivative(coefficients, y)}));
        Variable range = scaled(SLOPE);
        float steepest = Math.max(-range.low(), range.high());
        Basis.Builder builder = Basis.builder("chebyshev", true);
        builder.add(y, DEGREE);
        Basis.Rows slope = builder.factor(new Variable(range.source(), -steepest, steepest), 1);
        cvs.forEach(cv -> builder.cross(slope, builder.factor(cv, 2), 3));
        float[] step = solve(builder.build());
        for (int k = 1; k < weights.length && steepest > 0; k++) {
            weights[k] += step[DEGREE + k] / steepest;
        }
    }

    /** One at a time, the CV that explains most of what those before it leave. */
    private List<Variable> choose(List<Variable> candidates, int count) {
        Basis basis = terms(candidates);
        int size = basis.size();
        double[] sums = session.run(new BasisSums(
                        basis, form, frames, (int) Math.max(1, session.extent().frames() / PAIRS_TO_CHOOSE_ON), false))
                .total();
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOfRange(sums, i * (size + 1), (i + 1) * (size + 1));
            // So that a repeated CV does not explain the noise of single precision.
            rows[i][i] *= 1 + 1e-4;
        }
        ForwardSelection selection = ForwardSelection.of(rows);
        selection.take(0, 1);
        IntArrayList left =
                new IntArrayList(IntStream.range(0, candidates.size()).toArray());
        List<Variable> chosen = new ArrayList<>();
        while (chosen.size() < count && !left.isEmpty()) {
            int best = Collections.max(left, Comparator.comparingDouble(cv -> selection.gain(2 * cv + 1, 2)));
            left.rem(best);
            chosen.add(candidates.get(best));
            selection.take(2 * best + 1, 2);
        }
        return chosen;
    }

    private static Basis terms(List<Variable> cvs) {
        Basis.Builder builder = Basis.builder("chebyshev", false);
        cvs.forEach(cv -> builder.add(cv, 2));
        return builder.build();
    }

    private float[] solve(Basis basis) {
        return new RidgeSolver(session.run(new BasisSums(basis, form, frames)))
                .solve()
                .coefficients();
    }

    private Variable scaled(String name) {
        return session.run(new Ranges(List.of(Source.series(name)), frames.folds(), true))
                .get(0);
    }
}
