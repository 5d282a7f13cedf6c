package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;

/** The summed weight of the pairs from each cell to each: NPNEw's matrix on an indicator basis. After it come the summed squares of the weights in each cell. The pairing has one fold. */
record CellFlows(String cellSeries, int cells, String weights, Pairing pairing) implements Summing.Row {
    @Override
    public double[] sum(Shard shard, Workspace work) {
        PairList pairs = Pairs.list(pairing, shard, work).get(0);
        float[] cell = shard.series(cellSeries, work);
        float[] weight = shard.series(weights, work);
        double[] flows = new double[cells * cells + cells];
        int[] starts = pairs.starts();
        int[] ends = pairs.ends();
        for (int p = 0; p < pairs.size(); p++) {
            int from = (int) cell[starts[p]];
            double w = weight[starts[p]];
            flows[from * cells + (int) cell[ends[p]]] += w;
            flows[cells * cells + from] += w * w;
        }
        return flows;
    }
}
