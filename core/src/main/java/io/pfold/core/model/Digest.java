package io.pfold.core.model;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;

/**
 * A hash of what a fit sees: the CVs, the states and where trajectories end. It tells inputs apart by their content, so
 * files may be moved or renamed. Checkpoints store it, which makes it part of their format.
 */
record Digest(int cvs, int most) implements Pass<Long> {
    /** More CVs than this are computed on demand, and an even sample of them stands for all. */
    static final int MOST_CVS = 2048;

    static final int SAMPLED_CVS = 32; // More would notice a change in a few atoms, and take longer.

    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    @Override
    public Long sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        long hash = mix(layout.firstFrame(), column(shard.series(Series.STATE, work), layout.owned()));
        for (int bound : layout.bounds()) {
            hash = mix(hash, bound);
        }
        int sampled = Math.min(cvs, most);
        int lent = work.mark();
        for (long k = 0; k < sampled; k++) {
            hash = mix(hash, column(shard.cv((int) (k * cvs / sampled), work), layout.owned()));
            work.reclaimTo(lent);
        }
        return hash;
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return earlier + later;
    }

    /** Fletcher's two sums, which notice order and run at the speed of memory. */
    private static long column(float[] values, int count) {
        long sum = 0;
        long sumOfSums = 0;
        for (int t = 0; t < count; t++) {
            sum += Float.floatToRawIntBits(values[t]);
            sumOfSums += sum;
        }
        return mix(mix(0, sum), sumOfSums);
    }

    private static long mix(long hash, long value) {
        return Long.rotateLeft((hash ^ value) * MULTIPLIER, 29) + 1;
    }
}
