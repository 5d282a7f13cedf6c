package io.pfold.core.input;

import io.pfold.core.engine.shard.Layout;
import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** Refuses a column with a value that is not finite. One thread uses it. */
final class FiniteCheck {
    private float[] differences = new float[0];
    private float[] zeros = new float[0];

    void require(float[] values, Layout layout, LongFunction<String> place, Supplier<String> name) {
        int t = firstFault(values, layout.frames());
        if (t >= 0) {
            throw new InputException(place.apply(layout.firstFrame() + t) + ": " + name.get() + " is "
                    + (Float.isNaN(values[t]) ? "NaN or missing" : "infinite or beyond single precision")
                    + ". Remove that frame, or choose CVs and states that do without it.");
        }
    }

    /** Or −1. */
    int firstFault(float[] values, int frames) {
        if (zeros.length < frames) {
            differences = new float[frames];
            zeros = new float[frames];
        }
        timesZero(values, frames, differences);
        return Arrays.mismatch(differences, 0, frames, zeros, 0, frames);
    }

    /** Zero for a finite value and NaN for any other, in a loop that the JIT vectorises. */
    private static void timesZero(float[] values, int frames, float[] out) {
        for (int t = 0; t < frames; t++) {
            out[t] = values[t] * 0 + 0;
        }
    }
}
