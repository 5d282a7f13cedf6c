package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;

/** Multiplies each frame's weight by its cell's factor. */
record Reweigh(String weights, String cellSeries, float[] factors) implements Scratch {
    @Override
    public void apply(Shard shard, Workspace work) {
        float[] cell = shard.series(cellSeries, work);
        float[] weight = shard.series(weights, work);
        for (int t = 0; t < shard.frames(); t++) {
            weight[t] *= factors[(int) cell[t]];
        }
        shard.put(weights, weight);
    }
}
