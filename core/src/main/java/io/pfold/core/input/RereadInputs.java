package io.pfold.core.input;

import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.StoredColumn;
import io.pfold.core.engine.shard.Transposer;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.input.files.Formats;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates of a chunk, left in their file. The chunks that are asked for first stay on the heap while there is
 * room, and those are the sample that most passes read. One that is read again and again moves to the store after all.
 */
final class RereadInputs implements OnDemandCvs.Inputs {
    /** Storing a chunk costs about as much as reading it this often. */
    private static final int MOST_READS = 6;

    private final Formats.Opened file;
    private final int[] positions;
    private final int frames;
    private final Store store;
    private final int checksum;
    private final BitSet zeros = new BitSet();
    private final float[] zero;
    private final AtomicInteger reads = new AtomicInteger();
    private volatile OnDemandCvs.@Nullable Stored kept;

    /** The file starts at the chunk's first frame, and the columns are those that were read from it. */
    RereadInputs(Formats.Opened file, int[] positions, float[][] columns, int frames, float[] zero, Store store) {
        this.file = file.needing(positions);
        this.positions = positions;
        this.frames = frames;
        this.zero = zero;
        this.store = store;
        checksum = checksum(columns[0]);
        for (int slot = 0; slot < positions.length; slot++) {
            zeros.set(slot, columns[slot] == zero);
        }
    }

    @Override
    public float[] column(int slot, OnDemandCvs.Buffers buffers, Workspace work) {
        if (zeros.get(slot)) {
            return zero;
        }
        OnDemandCvs.Stored stored = kept;
        if (stored != null) {
            return stored.column(slot, buffers, work);
        }
        if (buffers.lacks(0)) {
            float[][] columns = new float[positions.length][];
            Arrays.setAll(columns, k -> buffers.of(k, frames));
            read(columns);
            IntStream.range(0, columns.length).forEach(buffers::lacks);
            boolean spare = store.claimSpare((long) Float.BYTES * frames * columns.length);
            Store keeper = spare ? Store.HEAP : store;
            if (spare || reads.incrementAndGet() > MOST_READS) {
                kept = new OnDemandCvs.Stored(
                        Arrays.stream(columns)
                                .map(column -> keeper.keep(column, frames))
                                .toArray(StoredColumn[]::new),
                        frames);
            }
        }
        return buffers.of(slot, frames);
    }

    private void read(float[][] columns) {
        Transposer rows = new Transposer(positions);
        try {
            file.readAll(new RowSink(file.schema().width()) {
                private int count;

                @Override
                public void frame(float[] values, int offset, double time) {
                    rows.add(values, offset);
                    if (++count == frames || rows.isFull()) {
                        rows.flush(columns, count);
                    }
                    if (count == frames) {
                        throw new StoredFrames.Enough();
                    }
                }
            });
        } catch (StoredFrames.Enough enough) {
            if (checksum(columns[0]) == checksum) {
                return;
            }
        }
        throw StoredFrames.changed(file, "its frames are others");
    }

    private int checksum(float[] column) {
        return Arrays.hashCode(Arrays.copyOf(column, frames));
    }
}
