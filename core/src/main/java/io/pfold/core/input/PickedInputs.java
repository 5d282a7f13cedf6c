package io.pfold.core.input;

import io.pfold.core.engine.shard.Picked;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One thread's copy of the coordinates at some frames, made as the CVs ask for them. */
final class PickedInputs implements IntFunction<float[]> {
    private float[][] buffers = new float[0][];
    private float[] @Nullable [] ready = new float[0][];
    private float @Nullable [] lastColumn;
    private int lastSlot;
    private Picked frames = new Picked(null, 0, 0);
    private IntFunction<float[]> columns = slot -> new float[0];

    /** The inputs by slot. They are copied again unless these are the very frames of the call before. */
    @SuppressWarnings("ReferenceEquality") // Equal numbers may be those of another shard.
    IntFunction<float[]> of(Picked wanted, IntFunction<float[]> whole) {
        if (wanted != frames) {
            frames = wanted;
            columns = whole;
            lastColumn = null;
            Arrays.fill(ready, null);
        }
        return this;
    }

    @Override
    public float[] apply(int slot) {
        float[] known = slot < ready.length ? ready[slot] : null;
        return known != null ? known : copy(slot);
    }

    private float[] copy(int slot) {
        if (slot >= ready.length) {
            ready = Arrays.copyOf(ready, 2 * slot + 1);
            buffers = Arrays.copyOf(buffers, ready.length);
        }
        float[] column = columns.apply(slot);
        // The zeros of a box share one array, which spares each distance looking at them all.
        if (column != lastColumn) {
            if (buffers[slot] == null || buffers[slot].length < frames.count()) {
                buffers[slot] = new float[Math.max(Picked.BLOCK, frames.count())];
            }
            frames.gather(column, buffers[slot]);
            lastColumn = column;
            lastSlot = slot;
        }
        ready[slot] = buffers[lastSlot];
        return buffers[lastSlot];
    }
}
