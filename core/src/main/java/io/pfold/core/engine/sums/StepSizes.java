package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Knots;

/** How far a series moves over a pair, near each knot on it. That is √(2 D Δt), and so in proportion to its slope. */
public record StepSizes(Knots knots, Pairing pairing) implements Summing.Table {
    /** The root mean square change at each knot, as a share of the largest. */
    public float[] measure(Session session) {
        double[][] sums = session.run(this);
        double[] sizes = new double[knots.size()];
        double largest = 0;
        for (int knot = 0; knot < sizes.length; knot++) {
            sizes[knot] = sums[0][knot] > 0 ? Math.sqrt(sums[1][knot] / sums[0][knot]) : 0;
            largest = Math.max(largest, sizes[knot]);
        }
        float[] shares = new float[sizes.length];
        for (int knot = 0; knot < sizes.length; knot++) {
            shares[knot] = largest > 0 ? (float) (sizes[knot] / largest) : 1;
        }
        return shares;
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        float[] r = knots.source().read(shard, work);
        int[] knot = work.borrowInts(shard.frames());
        float[] fraction = work.borrow(shard.frames());
        knots.locate(r, shard.frames(), knot, fraction);
        double[] weights = new double[knots.size()];
        double[] squares = new double[knots.size()];
        for (int p = 0; p < pairs.size; p++) {
            int start = pairs.starts[p];
            double change = r[pairs.ends[p]] - r[start];
            weights[knot[start]] += 1 - fraction[start];
            weights[knot[start] + 1] += fraction[start];
            squares[knot[start]] += (1 - fraction[start]) * change * change;
            squares[knot[start] + 1] += fraction[start] * change * change;
        }
        return new double[][] {weights, squares};
    }
}
