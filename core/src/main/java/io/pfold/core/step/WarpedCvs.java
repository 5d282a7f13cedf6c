package io.pfold.core.step;

import io.pfold.core.shard.ColumnCache;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;

/** Warps a CV once for as long as a thread stays with a shard. */
final class WarpedCvs {
    private static final int VALUES_KEPT = 1 << 20;

    private final ColumnCache<Source> known = new ColumnCache<>(VALUES_KEPT);

    float[] read(Source source, Warp warp, Shard shard, Workspace work) {
        known.turnTo(shard);
        float[] warped = known.find(source);
        if (warped == null) {
            float[] values = shard.cv(source.cv(), work);
            warped = known.add(source, shard.frames(), work);
            warp.apply(values, shard.frames(), warped);
        }
        return warped;
    }
}
