package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Form.Side;
import io.pfold.core.engine.sums.Form.Target;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.SquaredDistance;
import io.pfold.core.engine.sums.Systems;
import java.util.List;

/** NPNEw as published: polynomials of degree 5 in (w, q), except that a negative weight becomes zero. */
public final class PaperWeights {
    private static final int DEGREE = 5;
    private static final int MOST_ITERATIONS = 30; // More is more exact, and costs passes.
    /** For each pair. The paper bounds the norm over all of them, which single precision cannot resolve. */
    private static final double TOLERANCE = 1e-4;

    private static final String EARLIER = "weight.earlier";

    private PaperWeights() {}

    public static void improve(Session session, String weights, Pairing pairing, double pairs, String family) {
        Pairing all = pairing.with(pairing.folds().merged());
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Variable w = session.run(new Ranges(List.of(Source.series(weights)), all.folds(), false))
                    .get(0);
            Basis basis = Bases.deep(Basis.builder(family, false), w, Variable.unit(Series.R), DEGREE);
            session.take(new Copy(EARLIER, weights));
            step(session, basis, weights, all, pairs);
            if (session.run(new SquaredDistance(weights, EARLIER, all.folds())) < TOLERANCE * TOLERANCE * pairs) {
                return;
            }
        }
    }

    /** One step. The basis starts with the constant, and the pairing has one fold. */
    public static void step(Session session, Basis basis, String weights, Pairing all, double pairs) {
        double[] system = sums(session, basis, Side.DROP, weights, all);
        // The constant's own row is zero, so Σ w = the number of pairs takes its place.
        int size = basis.size();
        System.arraycopy(sums(session, basis, Side.START, weights, all), 0, system, 0, size + 1);
        system[size] -= pairs;
        for (int i = 0; i < size; i++) {
            system[i * (size + 1) + size] *= -1;
        }
        float[] change = new RidgeSolver(new Systems(size, new double[][] {system}))
                .solve()
                .coefficients();

        session.take(new Update(weights, basis, change, 0, Float.MAX_VALUE));
    }

    private static double[] sums(Session session, Basis basis, Side left, String weights, Pairing pairing) {
        return session.run(new BasisSums(basis, new Form(left, Side.START, Target.VALUE, weights, null), pairing))
                .total();
    }
}
