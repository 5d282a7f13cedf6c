package io.pfold.core.input;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Transposer;
import io.pfold.core.input.timeline.FrameKeeper;
import io.pfold.spi.Cv;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Computes a few CVs of very many atoms before the frames are gathered into chunks. A chunk of all the water in a box would
 * take a gigabyte.
 */
final class Narrowing implements FrameKeeper.Rows {
    private static final int VALUES_A_BLOCK = 1 << 23; // More makes longer vector loops, and leaves the cache.
    private static final int FEWEST_FRAMES = 64;

    private final Features features;
    private final List<Cv> cvs;
    private final Chunker chunker;
    private final Transposer rows;
    private final float[][] block;
    private final float[][] computed;
    private final BitSet starts = new BitSet();
    private int count;

    Narrowing(Features features, int halo, Chunker.Sink sink) {
        this.features = features;
        cvs = features.everything();
        int slots = features.needed().length;
        chunker = new Chunker(IntStream.range(0, cvs.size()).toArray(), halo, sink);
        rows = new Transposer(IntStream.range(0, slots).toArray());
        int frames = Math.max(FEWEST_FRAMES, Math.min(Chunker.FEWEST_FRAMES, VALUES_A_BLOCK / slots));
        block = new float[slots][frames];
        computed = new float[cvs.size()][frames];
    }

    @Override
    public void add(float[] row, int offset) {
        rows.add(row, offset);
        if (++count == block[0].length) {
            flush();
        } else if (rows.isFull()) {
            rows.flush(block, count);
        }
    }

    @Override
    public void newTrajectory() {
        starts.set(count);
    }

    @Override
    public void finish() {
        flush();
        chunker.finish();
    }

    private void flush() {
        rows.flush(block, count);
        // A search for the nearest atoms would pass over a coordinate that is NaN. This makes the frame's CVs NaN
        // instead.
        float[] damage = new float[count];
        for (float[] column : block) {
            addZeroTimes(column, damage);
        }
        for (int k = 0; k < computed.length && count > 0; k++) {
            features.compute(cvs.get(k), slot -> block[slot], count, computed[k]);
        }
        float[] row = new float[computed.length];
        for (int t = 0; t <= count; t++) {
            if (starts.get(t)) {
                chunker.newTrajectory();
            }
            if (t < count) {
                for (int k = 0; k < row.length; k++) {
                    row[k] = computed[k][t] + damage[t];
                }
                chunker.add(row, 0);
            }
        }
        starts.clear();
        count = 0;
    }

    private static void addZeroTimes(float[] values, float[] sums) {
        for (int t = 0; t < sums.length; t++) {
            sums[t] += 0 * values[t];
        }
    }
}
