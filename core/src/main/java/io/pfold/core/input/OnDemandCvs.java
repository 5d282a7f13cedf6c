package io.pfold.core.input;

import io.pfold.core.engine.shard.ColumnCache;
import io.pfold.core.engine.shard.CvSource;
import io.pfold.core.engine.shard.HeapColumn;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Picked;
import io.pfold.core.engine.shard.StoredColumn;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.spi.Cv;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
        private final PickedInputs picked = new PickedInputs();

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
        Buffers buffers = buffers(work);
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
        return values;
    }

    @Override
    public void cvAt(int index, Picked frames, float[] out, Workspace work) {
        if (kept != null && kept.find(index) != null) {
            CvSource.super.cvAt(index, frames, out, work);
        } else {
            compute(features.cvs().get(index), index, frames, out, work);
        }
    }

    /** A block of frames at a time, since each coordinate then comes from memory once for all the CVs. */
    @Override
    public void keep(int[] indices, Workspace work) {
        if (kept == null) {
            return;
        }
        int[] wanted = Arrays.stream(indices)
                .filter(index -> kept.claim(index, layout.frames()))
                .toArray();
        List<Cv> cvs = Arrays.stream(wanted).mapToObj(features.cvs()::get).toList();
        float[][] columns = new float[wanted.length][layout.frames()];
        float[] block = work.borrow(Picked.BLOCK);
        for (int from = 0; from < layout.frames() && wanted.length > 0; from += Picked.BLOCK) {
            Picked frames = new Picked(null, from, Math.min(Picked.BLOCK, layout.frames() - from));
            for (int k = 0; k < wanted.length; k++) {
                compute(cvs.get(k), wanted[k], frames, block, work);
                System.arraycopy(block, 0, columns[k], from, frames.count());
            }
        }
        for (int k = 0; k < wanted.length; k++) {
            kept.keep(wanted[k], new HeapColumn(columns[k]));
        }
    }

    private void compute(Cv cv, int index, Picked frames, float[] out, Workspace work) {
        Buffers buffers = buffers(work);
        int mark = work.mark();
        features.compute(
                cv, buffers.picked.of(frames, slot -> inputs.column(slot, buffers, work)), frames.count(), out);
        work.reclaimTo(mark);
        if (buffers.finite.firstFault(out, frames.count()) >= 0) {
            // The whole column names the frame.
            cv(index, work);
        }
    }

    private Buffers buffers(Workspace work) {
        Buffers buffers = work.tool(Buffers.class, unused -> new Buffers());
        if (buffers.computed.turnTo(inputs)) {
            buffers.loaded.clear();
        }
        return buffers;
    }
}
