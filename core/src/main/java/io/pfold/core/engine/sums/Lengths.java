package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The number of frames in each trajectory. */
public record Lengths() implements Pass<LongArrayList> {
    @Override
    public LongArrayList sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        LongArrayList lengths = new LongArrayList();
        for (int i = 0; i < layout.trajectories() && layout.bounds()[i + 1] <= layout.owned(); i++) {
            lengths.add(layout.offset(i) + layout.bounds()[i + 1] - layout.bounds()[i]);
        }
        return lengths;
    }

    @Override
    public LongArrayList merge(LongArrayList earlier, LongArrayList later) {
        earlier.addAll(later);
        return earlier;
    }
}
