package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;

/** Sums over the pairs that start in each bin of a grid. */
record BinSums(Bins grid, String weights, Pairing pairing) implements Summing.Table {
    /** The rows of the result: Σ 1, Σ w, Σ w², and Σ w u for the first mode u. */
    static final int PAIRS = 0;

    static final int WEIGHT = 1;
    static final int SQUARES = 2;
    static final int MOMENT = 3;

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        int[] bins = grid.locate(shard, work);
        float[] weight = shard.series(weights, work);
        float[] mode = shard.series(grid.modes().get(0), work);
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        double[][] sums = new double[4][grid.count()];
        for (int p = 0; p < pairs.size(); p++) {
            int t = pairs.starts()[p];
            double w = weight[t];
            sums[PAIRS][bins[t]] += w > 0 ? 1 : 0;
            sums[WEIGHT][bins[t]] += w;
            sums[SQUARES][bins[t]] += w * w;
            sums[MOMENT][bins[t]] += w * mode[t];
        }
        return sums;
    }
}
