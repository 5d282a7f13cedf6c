package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;

/**
 * Whether a variable's next change depends on its last one, beyond what its value explains. On a steep flank successive
 * changes are alike merely because both go downhill, which {@link StepCorrelation} cannot tell from inertia.
 */
public record StepMemory(Variable variable, Pairing pairing) implements Summing.Table {
    private static final int REGIONS = 64; // More remove the drift better, on fewer pairs each.

    /** Lower sees weaker inertia, and takes noise for it. */
    public static final double INERTIA = 0.05;

    public static boolean showsInertia(Session session, Variable scaled, Pairing pairing) {
        return correlation(session, scaled, pairing) > INERTIA;
    }

    public static double correlation(Session session, Variable scaled, Pairing pairing) {
        double products = 0;
        double squares = 0;
        for (double[] region : session.run(new StepMemory(scaled, pairing))) {
            double pairs = Math.max(1, region[0]);
            products += region[3] - region[1] * region[2] / pairs;
            squares += (region[4] - (region[1] * region[1] + region[2] * region[2]) / pairs) / 2;
        }

        return squares > 0 ? products / squares : 0;
    }

    /** By the region of the middle frame: the count, the two changes, their product, and their squares. */
    @Override
    public double[][] sum(Shard shard, Workspace work) {
        int lag = pairing.lag();
        PairList pairs = Pairs.list(
                        new Pairing(2 * lag, Pairing.Rule.WHOLE, pairing.folds().merged()), shard, work)
                .get(0);
        float[] x = variable.source().read(shard, work);
        Axis axis = new Axis.Even(variable.low(), variable.high(), REGIONS);
        double[][] sums = new double[REGIONS][5];
        for (int p = 0; p < pairs.size; p++) {
            float middle = x[pairs.starts[p] + lag];
            double first = middle - x[pairs.starts[p]];
            double second = x[pairs.ends[p]] - middle;
            double[] region = sums[axis.bin(middle)];
            region[0]++;
            region[1] += first;
            region[2] += second;
            region[3] += first * second;
            region[4] += first * first + second * second;
        }
        return sums;
    }
}
