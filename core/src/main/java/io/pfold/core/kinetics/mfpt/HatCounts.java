package io.pfold.core.kinetics.mfpt;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.sums.Summing;

/** Over the frames outside the states: how many lie between each two knots (row 0), and the sum of each hat (row 1). */
record HatCounts(Knots knots) implements Summing.Table {
    @Override
    public double[][] sum(Shard shard, Workspace work) {
        int owned = shard.layout().owned();
        int[] interval = work.borrowInts(owned);
        float[] fraction = work.borrow(owned);
        knots.locate(knots.source().read(shard, work), owned, interval, fraction);
        float[] state = shard.series(Series.STATE, work);
        double[] frames = new double[knots.size() - 1];
        double[] hats = new double[knots.size()];
        for (int t = 0; t < owned; t++) {
            if (state[t] == Series.NEITHER) {
                frames[interval[t]]++;
                hats[interval[t]] += 1 - fraction[t];
                hats[interval[t] + 1] += fraction[t];
            }
        }
        return new double[][] {frames, hats};
    }
}
