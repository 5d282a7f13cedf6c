package io.pfold.core.input;

import io.pfold.core.engine.shard.ColumnCache;
import io.pfold.core.engine.shard.CvSource;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.StoredColumn;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.spi.Cv;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The CVs of a chunk, computed from its coordinates each time, but for any that are kept. */
record OnDemandCvs(
        Features features,
        Inputs inputs,
        Layout layout,
        LongFunction<String> place,
        @Nullable KeptCvs kept) implements CvSource {
    private static final int VALUES_KEPT = 3 << 20; // Memory against computing them again.

    /** The coordinates of a chunk, by slot. An array lasts for as long as the workspace stays with that chunk. */
    interface Inputs {
        float[] column(int slot, Buffers buffers, Workspace work);
    }

    /** What one thread has loaded of the chunk that it is working on. */
    static final class Buffers {
        private float[][] columns = new float[0][];
        private final FiniteCheck finite = new FiniteCheck();
        private final ColumnCache<Integer> computed = new ColumnCache<>(VALUES_KEPT);
        private final BitSet loaded = new BitSet();

        float[] of(int slot, int frames) {
            if (slot >= columns.length) {
                columns = Arrays.copyOf(columns, 2 * slot + 1);
            }
            if (columns[slot] == null || columns[slot].length < frames) {
                columns[slot] = new float[frames];
            }
            return columns[slot];
        }

        /** Whether a slot is asked for the first time on this chunk. */
        boolean lacks(int slot) {
            boolean lacked = !loaded.get(slot);
            loaded.set(slot);
            return lacked;
        }
    }

    /** Columns in a store. One that lies in its file is read once for all the CVs that need it. */
    record Stored(StoredColumn[] columns, int frames) implements Inputs {
        @Override
        public float[] column(int slot, Buffers buffers, Workspace work) {
            if (columns[slot].isOnHeap()) {
                return columns[slot].read(work);
            }
            if (buffers.lacks(slot)) {
                System.arraycopy(columns[slot].read(work), 0, buffers.of(slot, frames), 0, frames);
            }
            return buffers.of(slot, frames);
        }
    }

    @Override
    public float[] cv(int index, Workspace work) {
        StoredColumn stored = kept == null ? null : kept.find(index);
        if (stored != null) {
            return stored.read(work);
        }
        Buffers buffers = work.tool(Buffers.class, unused -> new Buffers());
        if (buffers.computed.turnTo(inputs)) {
            buffers.loaded.clear();
        }
        float[] known = buffers.computed.find(index);
        if (known != null) {
            return known;
        }
        Cv cv = features.cvs().get(index);
        float[] values = buffers.computed.add(index, layout.frames(), work);
        int mark = work.mark();
        features.compute(cv, slot -> inputs.column(slot, buffers, work), layout.frames(), values);
        work.reclaimTo(mark);
        buffers.finite.require(values, layout, place, cv::definition);
        if (kept != null) {
            kept.offer(index, values, layout.frames());
        }
        return values;
    }
}
