package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.algebra.Elimination;
import io.pfold.core.engine.algebra.ForwardSelection;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.weights.RunWeights;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Learns ln u, where u is the density of the runs' starts over the equilibrium one. With fresh velocities a path from
 * x₀ to x is u(x₀) / u(x) times as frequent as its reverse, after any time and whether or not the CVs are Markovian. So
 * ln u is the logistic regression that tells the start of a run from its later frames.
 *
 * <p>Shrinkage would flatten u, and so lower the barrier. The fit therefore has next to none, and stays small instead:
 * groups of functions enter one at a time, for as long as one gains clearly more than noise would.
 */
public final class StartDensity {
    public static final String SERIES = "ln.u";

    static final Form NEWTON = new Form(
            Form.Side.DROP, Form.Side.DROP, Form.Target.VALUE, ForwardProbability.TARGET, ForwardProbability.WEIGHT);

    private static final double PRIOR = 1.0 / 9; // 3 kT a coefficient: it tames regions that are only ever left.
    private static final int MOST_FUNCTIONS = 250; // More follow a rougher u, at a quadratic cost.
    private static final double PRICE = 3; // What a function must add to 2 ln L. Noise gives about 2.
    private static final double RUNNER_UP = 0.05; // Weaker terms wait: the best one's neighbours may replace them.
    private static final int MOST_HALVINGS = 8;

    private final Session session;
    private final Pairing folded;
    private final Pairing all;
    private Terms terms = Terms.NONE;
    private double[] coefficients = {};
    private double loss;

    /** Starts from u = 1. Each method leaves {@link #SERIES}. */
    public StartDensity(Session session, Pairing pairing) {
        this.session = session;
        folded = pairing.with(Pairing.Rule.FROM_START);
        all = folded.with(folded.folds().merged());
        session.take(new Fill(SERIES, 0));
        session.take(new ForwardProbability(all));
        loss = Likelihood.loss(session, all);
    }

    /** Adds functions of these variables. A group that has once failed to gain is not tried again. */
    public StartDensity grow(List<Variable> variables) {
        Set<Terms.Group> failed = new HashSet<>();
        while (terms.size() < MOST_FUNCTIONS) {
            List<Terms.Group> open = terms.extensions(variables).stream()
                    .filter(group -> !failed.contains(group))
                    .toList();
            if (open.isEmpty()) {
                break;
            }
            admit(open.subList(0, Math.min(open.size(), MOST_FUNCTIONS / 4)), failed);
        }
        settle(1);
        return this;
    }

    /** Fits one polynomial, and returns its Chebyshev coefficients from the constant on. */
    float[] fit(Variable variable) {
        terms = Terms.NONE.plus(Terms.NONE.extensions(List.of(variable)));
        coefficients = new double[terms.size()];
        settle(1);
        float[] series = new float[1 + terms.size()];
        IntStream.range(0, terms.size()).forEach(k -> series[k + 1] = (float) coefficients[k]);
        return series;
    }

    /** 1 / u at the start of each run. The heaviest thousandth share one weight, since the fit is wild out there. */
    public RunWeights weights() {
        float[] log = session.run(new AtStarts()).toFloatArray();
        float[] sorted = log.clone();
        Arrays.sort(sorted);
        float least = sorted[sorted.length / 1000];
        return RunWeights.ofLogs(IntStream.range(0, log.length)
                .mapToDouble(run -> -Math.max(least, log[run]))
                .toArray());
    }

    Terms terms() {
        return terms;
    }

    /** By fold, how the coefficients would change without it. */
    double[][] responses() {
        if (terms.size() == 0) {
            return new double[folded.folds().count()][0];
        }
        double[][] folds =
                session.run(new BasisSums(terms.basis(), NEWTON, folded)).folds();
        return IntStream.range(0, folds.length)
                .mapToObj(fold -> Elimination.solve(rows(Jackknife.sumWithout(fold, folds), terms.size())))
                .toArray(double[][]::new);
    }

    /** Takes in the best of some groups, as far as they are worth it. */
    private void admit(List<Terms.Group> offered, Set<Terms.Group> failed) {
        Terms both = terms.plus(offered);
        ForwardSelection selection = ForwardSelection.of(newton(both));
        selection.take(0, terms.size());
        ToDoubleFunction<Terms.Group> gain =
                group -> selection.gain(both.first(group), group.size()) - PRICE * group.size();
        List<Terms.Group> left = new ArrayList<>(offered);
        for (double least = 0; !left.isEmpty() && terms.size() < MOST_FUNCTIONS; ) {
            Terms.Group best = Collections.max(left, Comparator.comparingDouble(gain));
            if (!(gain.applyAsDouble(best) > least)) {
                break;
            }
            least = Math.max(least, RUNNER_UP * gain.applyAsDouble(best));
            left.remove(best);
            terms = terms.plus(List.of(best));
            selection.take(both.first(best), best.size());
        }
        left.stream().filter(group -> !(gain.applyAsDouble(group) > 0)).forEach(failed::add);
        coefficients = Arrays.copyOf(coefficients, terms.size());
        // Far from the optimum a quadratic says little about what the next group would gain.
        settle(200);
    }

    /** Newton steps, until one lowers the loss by less than the tolerance. */
    private void settle(double tolerance) {
        for (double before = Double.POSITIVE_INFINITY; before - loss > tolerance && terms.size() > 0; ) {
            before = loss;
            move(Elimination.solve(newton(terms)));
        }
    }

    /** Takes as much of a step as lowers the loss. */
    private void move(double[] step) {
        double[] start = coefficients.clone();
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            float[] rounded = new float[start.length];
            double penalty = 0;
            for (int j = 0; j < start.length; j++) {
                rounded[j] = (float) (start[j] + (halvings < MOST_HALVINGS ? Math.scalb(step[j], -halvings) : 0));
                coefficients[j] = rounded[j];
                penalty += PRIOR * coefficients[j] * coefficients[j] / 2;
            }
            session.take(new Scratch.Of(new Project(List.of(SERIES), terms.basis(), new float[][] {rounded})));
            double tried = Likelihood.loss(session, all) + penalty;
            if (tried <= loss + 0.01 || halvings == MOST_HALVINGS) {
                loss = tried;
                break;
            }
        }
        session.take(new ForwardProbability(all));
    }

    private double[][] newton(Terms of) {
        return rows(session.run(new BasisSums(of.basis(), NEWTON, all)).total(), of.size());
    }

    /** A system with the prior added. Its first functions are the terms so far. */
    private double[][] rows(double[] system, int size) {
        double[][] rows = new double[size][];
        for (int a = 0; a < size; a++) {
            rows[a] = Arrays.copyOfRange(system, a * (size + 1), (a + 1) * (size + 1));
            // The sums have the noise of single precision, which a repeated variable would otherwise turn into a step.
            rows[a][a] += PRIOR + 1e-6 * rows[a][a];
            rows[a][size] -= a < coefficients.length ? PRIOR * coefficients[a] : 0;
        }
        return rows;
    }

    private record AtStarts() implements Summing.Listing<Float, FloatArrayList> {
        @Override
        public FloatArrayList sum(Shard shard, Workspace work) {
            float[] values = shard.series(SERIES, work);
            FloatArrayList found = new FloatArrayList();
            Folds.whole(Holdout.NONE).forEachStart(shard.layout(), (fold, from, to, limit) -> found.add(values[from]));
            return found;
        }
    }
}
