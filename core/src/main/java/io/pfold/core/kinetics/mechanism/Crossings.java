package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.kinetics.weights.RunWeights;

/**
 * The frames on the way from A to B, weighed by the reactive flux that passes them, w Δq². That is level along q.
 * As sets, A is 0, B is 1 and these are {@link #WAY}.
 *
 * @param fromStarts whether only the first step of each run counts, as it does for the rates
 */
record Crossings(Pairing pairing, boolean fromStarts) implements Draws.Sets {
    static final int WAY = 2;

    private static final float EDGE = 0.02f; // Lower lets in the noise of q in the basins.

    @Override
    public void assign(Shard shard, Workspace work, int[] set, float[] weight) {
        new Draws.States().assign(shard, work, set, weight);
        float[] q = shard.series(Series.R, work);
        float[] own = shard.series(weights(), work);

        PairList pairs = Pairs.list(pooled(), shard, work).get(0);
        for (int p = 0; p < pairs.size(); p++) {
            int t = pairs.starts()[p];
            if (q[t] > EDGE && q[t] < 1 - EDGE) {
                float change = q[pairs.ends()[p]] - q[t];
                set[t] = WAY;
                weight[t] = own[t] * change * change;
            }
        }
    }

    /** The pairs of all folds, as one group. */
    Pairing pooled() {
        return pairing.with(pairing.folds().merged());
    }

    String weights() {
        return fromStarts ? RunWeights.FIRST : Series.WEIGHT;
    }
}
