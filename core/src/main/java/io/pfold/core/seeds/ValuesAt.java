package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Summing;
import it.unimi.dsi.fastutil.floats.FloatArrayList;

/** A series at some frames, which are in ascending order. */
record ValuesAt(String series, long[] frames) implements Summing.Listing<Float, FloatArrayList> {
    @Override
    public FloatArrayList sum(Shard shard, Workspace work) {
        float[] values = shard.series(series, work);
        long first = shard.layout().firstFrame();
        FloatArrayList found = new FloatArrayList();
        for (long frame : frames) {
            if (frame >= first && frame < first + shard.layout().owned()) {
                found.add(values[(int) (frame - first)]);
            }
        }
        return found;
    }
}
