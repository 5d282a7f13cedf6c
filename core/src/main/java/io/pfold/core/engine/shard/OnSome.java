package io.pfold.core.engine.shard;

import java.util.List;

/**
 * A pass on about a share of the shards, and always on the first. A shard's place in the input alone decides, so a
 * smaller sample is part of every larger one. The result holds that of the pass, or is empty.
 */
record OnSome<R>(Pass<R> pass, double share) implements Pass<List<R>> {

    @Override
    public boolean reads(Layout layout) {
        // Multiples of the golden ratio spread evenly, so shards of one size give the share, from all over the input.
        return Layout.GOLDEN_SECTION * (double) layout.firstFrame() / layout.owned() % 1 < share;
    }

    @Override
    public List<R> sum(Shard shard, Workspace work) {
        return reads(shard.layout()) ? List.of(pass.sum(shard, work)) : List.of();
    }

    @Override
    public List<R> merge(List<R> earlier, List<R> later) {
        if (earlier.isEmpty() || later.isEmpty()) {
            return earlier.isEmpty() ? later : earlier;
        }
        return List.of(pass.merge(earlier.get(0), later.get(0)));
    }

    /** The frames and the trajectories, a piece of one counting as one. */
    record Size() implements Pass<long[]> {
        @Override
        public long[] sum(Shard shard, Workspace work) {
            return new long[] {shard.layout().owned(), shard.layout().trajectories()};
        }

        @Override
        public long[] merge(long[] earlier, long[] later) {
            return new long[] {earlier[0] + later[0], earlier[1] + later[1]};
        }
    }
}
