package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import java.util.List;
import java.util.stream.Stream;

/**
 * Replaces weights by the exponential of a polynomial that fits their logarithm. Weights that are level within each
 * cell put too many frames at its uphill edge, which lowers every barrier. Balanced again after this, the cells keep
 * the slope.
 */
public final class Smoothing {
    private static final int DEGREE = 14; // Higher follows steeper weights, and is wilder at the ends.
    private static final int MIXED_DEGREE = 9; // Higher follows curved valleys, on a larger basis.
    private static final String LOG = "weight.log";
    private static final String KNOWN = "weight.known";

    /** No weight changes by more than this factor, since a polynomial is wild where it has seen few frames. */
    private static final float MOST_CHANGE = 4;

    private Smoothing() {}

    /** The polynomial mixes the first coordinate with each of the others. */
    public static void smooth(Session session, String weights, List<Source> coordinates, Pairing pairing) {
        Pairing all = pairing.with(pairing.folds().merged());
        session.take(new Logarithm(weights));
        List<Variable> scaled = session.run(new Ranges(
                Stream.concat(Stream.of(Source.series(LOG)), coordinates.stream())
                        .toList(),
                all.folds(),
                false));
        Basis.Builder builder = Basis.builder("chebyshev", false);
        Basis.Rows first = builder.add(scaled.get(1), DEGREE);
        for (Variable other : scaled.subList(2, scaled.size())) {
            builder.cross(first, builder.add(other, MIXED_DEGREE), MIXED_DEGREE);
        }
        Basis basis = builder.build();
        Form form = new Form(Form.Side.START, Form.Side.START, Form.Target.VALUE, LOG, KNOWN);
        float[] fitted = new RidgeSolver(session.run(new BasisSums(basis, form, all)))
                .solve()
                .coefficients();
        session.take(new Fill(LOG, 0));
        session.take(new Update(
                LOG, basis, fitted, scaled.get(0).low(), scaled.get(0).high()));
        session.take(new Exponential(weights));
    }

    private record Logarithm(String weights) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] weight = shard.series(weights, work);
            float[] log = work.borrow(shard.frames());
            float[] known = work.borrow(shard.frames());
            for (int t = 0; t < shard.frames(); t++) {
                known[t] = weight[t] > 0 ? 1 : 0;
                log[t] = weight[t] > 0 ? (float) StrictMath.log(weight[t]) : 0;
            }
            shard.put(LOG, log);
            shard.put(KNOWN, known);
        }
    }

    private record Exponential(String weights) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] log = shard.series(LOG, work);
            float[] weight = shard.series(weights, work);
            for (int t = 0; t < shard.frames(); t++) {
                weight[t] = Math.max(
                        weight[t] / MOST_CHANGE, Math.min(weight[t] * MOST_CHANGE, (float) StrictMath.exp(log[t])));
            }
            shard.put(weights, weight);
        }
    }
}
