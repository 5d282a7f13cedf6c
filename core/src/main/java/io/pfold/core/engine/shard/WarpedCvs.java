package io.pfold.core.engine.shard;

/** Warps a CV once for as long as a thread stays with a shard. */
final class WarpedCvs {
    private static final int VALUES_KEPT = 1 << 20; // Memory against computing them again.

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
