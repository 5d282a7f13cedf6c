package io.pfold.core.kinetics.biased;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Summing;

/** Of the weights that undo a bias: their sum, that of their squares, and how many are positive and how many negative. */
public record WeightSums() implements Summing.Row {
    @Override
    public double[] sum(Shard shard, Workspace work) {
        float[] weight = shard.series(Series.UNBIASING, work);
        double[] sums = new double[4];
        for (int t = 0; t < shard.layout().owned(); t++) {
            sums[0] += weight[t];
            sums[1] += (double) weight[t] * weight[t];
            sums[2] += weight[t] > 0 ? 1 : 0;
            sums[3] += weight[t] < 0 ? 1 : 0;
        }
        return sums;
    }

    /** Multiplies those weights. */
    public record Scale(float factor) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] weight = shard.series(Series.UNBIASING, work);
            float[] scaled = work.borrow(shard.frames());
            for (int t = 0; t < shard.frames(); t++) {
                scaled[t] = factor * weight[t];
            }
            shard.put(Series.UNBIASING, scaled);
        }
    }
}
