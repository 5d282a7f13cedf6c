package io.pfold.core.seeds;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.step.Source;
import io.pfold.core.sums.Totals;
import java.util.List;

/**
 * Sums some coordinates in each stratum. A cut at the mean halves a single cloud, and parts two channels however unevenly
 * they are sampled.
 */
record LaneCentres(Strata strata, List<Source> across) implements Pass<double[][]> {
    @Override
    public double[][] sum(Shard shard, Workspace work) {
        int[] stratum = strata.locate(shard, work);
        double[][] means = new double[across.size()][Strata.COUNT];
        for (int k = 0; k < means.length; k++) {
            float[] values = across.get(k).read(shard, work);
            for (int t = 0; t < shard.layout().owned(); t++) {
                means[k][stratum[t]] += values[t] / strata.frames()[stratum[t]];
            }
        }
        return means;
    }

    @Override
    public double[][] merge(double[][] earlier, double[][] later) {
        return Totals.add(earlier, later);
    }
}
