package io.pfold.core.network;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.sums.Totals;

/** How many frames bear each label, from 0. The last entry counts the values that are no label. */
public record LabelCounts() implements Pass<double[]> {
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

    @Override
    public double[] merge(double[] earlier, double[] later) {
        return Totals.add(earlier, later);
    }
}
