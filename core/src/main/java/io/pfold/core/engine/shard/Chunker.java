package io.pfold.core.engine.shard;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Cuts a stream of frames into chunks, and turns rows into columns on the way. The cuts depend on the frames alone,
 * which is what makes results the same bits on any number of threads or machines.
 */
public final class Chunker {
    /** The least halo, and so the longest lag that the analysis can count on. */
    public static final int DEFAULT_HALO = 512;
    /** The halo that keeps every trajectory in one chunk. */
    public static final int NEVER_CUT = 1 << 29;
    /** The least that a chunk owns before a trajectory is cut. */
    public static final int FEWEST_FRAMES = 2048;

    /** A chunk is four halos long, and a reader holds a whole one. */
    private static final int LONGEST_SCAN = 1 << 15;

    private static final int MOST_FRAMES = 16_384; // Larger shards save merges, and fall out of the cache.
    private static final int VALUES_PER_CHUNK = 1 << 22;

    /** Takes a finished chunk. The arrays are reused, and may be longer than the layout says. */
    @FunctionalInterface
    public interface Sink {
        void accept(Layout layout, float[][] columns);
    }

    private final Transposer rows;
    private final int size;
    private final int halo;
    private final Sink sink;
    private final float[][] columns;
    private final IntArrayList starts = IntArrayList.of(0);
    private int capacity;
    private int count;
    private long continuedAt;
    private long framesDone;
    private long trajectoriesDone;

    /** Keeps, of each row, the values at the positions {@code picked}. */
    public Chunker(int[] picked, int halo, Sink sink) {
        rows = new Transposer(picked);
        this.halo = halo;
        this.sink = sink;
        int byWidth = Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, VALUES_PER_CHUNK / Math.max(1, picked.length)));
        size = halo == NEVER_CUT ? byWidth : Math.max(byWidth, 4 * halo);
        columns = new float[picked.length][0];
    }

    /** The halo that leaves the analysis 512 lags where that is affordable, and always a few doublings. */
    public static int haloFor(int lag) {
        return Math.max(firstHaloFor(lag), Math.min(DEFAULT_HALO * lag, LONGEST_SCAN));
    }

    /** The halo of the first release, on whose cuts the hashes in its checkpoints depend. */
    public static int firstHaloFor(int lag) {
        return Math.max(DEFAULT_HALO, 8 * lag);
    }

    public void add(float[] row, int offset) {
        makeRoom();
        rows.add(row, offset);
        count++;
    }

    public void add(double[] row, int offset) {
        makeRoom();
        rows.add(row, offset);
        count++;
    }

    /** Ends the current trajectory, if it has any frames. */
    public void newTrajectory() {
        if (count >= size) {
            emit(count);
        } else if (count > starts.topInt()) {
            starts.add(count);
        }
    }

    /** Hands over the last chunk. */
    public void finish() {
        if (count > 0) {
            emit(count);
        }
    }

    /** The frames handed over so far. */
    public long frames() {
        return framesDone;
    }

    /** The whole trajectories handed over so far. */
    public long trajectories() {
        return trajectoriesDone;
    }

    private void makeRoom() {
        if (rows.isFull()) {
            rows.flush(columns, count);
        }
        if (count == size + halo) {
            emit(size);
        }
        if (count == capacity) {
            capacity = (int) Math.min(size + halo, capacity < size ? Math.max(512, 6L * capacity) : 2L * capacity);
            for (int c = 0; c < columns.length; c++) {
                columns[c] = Arrays.copyOf(columns[c], capacity);
            }
        }
    }

    private void emit(int owned) {
        rows.flush(columns, count);
        if (starts.topInt() < count) {
            starts.add(count);
        }
        Layout layout = new Layout(starts.toIntArray(), owned, continuedAt, framesDone, trajectoriesDone);
        sink.accept(layout, columns);
        int last = layout.trajectories() - 1;
        continuedAt = layout.continues() ? layout.offset(last) + owned - layout.bounds()[last] : 0;
        trajectoriesDone += layout.continues() ? last : last + 1;
        framesDone += owned;
        count -= owned;
        for (float[] column : columns) {
            System.arraycopy(column, owned, column, 0, count);
        }
        starts.size(1);
    }
}
