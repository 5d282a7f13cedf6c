package io.pfold.core.step;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A broken line through the points (from, to), level beyond its ends. It straightens a stretched CV. */
public record Warp(float[] from, float[] to) implements Serializable {
    private static final int BINS = 512;

    /** The first {@code count} values, straightened, into {@code out}. */
    public void apply(float[] values, int count, float[] out) {
        int last = from.length - 1;
        float perBin = BINS / (from[last] - from[0]);
        // A knot that is below every value of each bin, and seldom more than one below.
        int[] start = new int[BINS + 2];
        for (int knot = 1; knot < last; knot++) {
            Arrays.fill(start, bin(from[knot], perBin) + 1, start.length, knot);
        }
        for (int t = 0; t < count; t++) {
            float x = Update.clip(values[t], from[0], from[last]);
            int below = start[bin(x, perBin)];
            while (below + 1 < last && from[below + 1] <= x) {
                below++;
            }
            out[t] = to[below] + (x - from[below]) / (from[below + 1] - from[below]) * (to[below + 1] - to[below]);
        }
    }

    private int bin(float x, float perBin) {
        return Math.min(BINS, (int) ((x - from[0]) * perBin));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warp warp && Arrays.equals(from, warp.from) && Arrays.equals(to, warp.to);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(from) + Arrays.hashCode(to);
    }
}
