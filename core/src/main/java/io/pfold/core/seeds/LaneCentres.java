package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Summing;
import java.util.List;

/**
 * Sums some coordinates in each stratum. A cut at the mean halves a single cloud, and parts two channels however unevenly
 * they are sampled.
 */
record LaneCentres(Strata strata, List<Source> across) implements Summing.Table {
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
}
