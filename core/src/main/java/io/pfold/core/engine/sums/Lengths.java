package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The number of frames in each trajectory. */
public record Lengths() implements Summing.Listing<Long, LongArrayList> {
    @Override
    public LongArrayList sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        LongArrayList lengths = new LongArrayList();
        for (int i = 0; i < layout.trajectories() && layout.bounds()[i + 1] <= layout.owned(); i++) {
            lengths.add(layout.offset(i) + layout.bounds()[i + 1] - layout.bounds()[i]);
        }
        return lengths;
    }
}
