package io.pfold.core.flow;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.fit.NetworkFit;

/** How many frames bear each label, from 0. The last entry counts the values that are no label. */
public record LabelCounts() implements Summing.Row {
    @Override
    public double[] sum(Shard shard, Workspace work) {
        float[] label = shard.series(NetworkFit.LABEL, work);
        double[] counts = new double[Series.MOST_STATES + 2];
        for (int t = 0; t < shard.layout().owned(); t++) {
            int number = (int) label[t];
            counts[number == label[t] && number >= 0 && number <= Series.MOST_STATES ? number : counts.length - 1]++;
        }
        return counts;
    }
}
