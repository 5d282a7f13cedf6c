package io.pfold.core.engine.shard;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A broken line through the points (from, to), level beyond its ends. It evens out the steps of a CV. */
public record Warp(float[] from, float[] to) implements Serializable {
    private static final int BINS = 2048; // More shortens the search, and takes longer to set up.

    /** The first {@code count} values, transformed, into {@code out}. */
    public void apply(float[] values, int count, float[] out) {
        int last = from.length - 1;
        float perBin = BINS / (from[last] - from[0]);
        // A knot that is below every value of each bin, and seldom more than one below.
        int[] start = new int[BINS + 2];
        for (int knot = 1; knot < last; knot++) {
            int end = knot + 1 < last ? bin(from[knot + 1], from[0], perBin) + 1 : start.length;
            Arrays.fill(start, bin(from[knot], from[0], perBin) + 1, end, knot);
        }
        clip(values, count, from[0], from[last], out);
        interpolate(from, to, start, perBin, count, out);
    }

    private static void clip(float[] values, int count, float low, float high, float[] out) {
        for (int t = 0; t < count; t++) {
            out[t] = Math.max(low, Math.min(high, values[t]));
        }
    }

    private static void interpolate(float[] from, float[] to, int[] start, float perBin, int count, float[] values) {
        int last = from.length - 1;
        float low = from[0];
        for (int t = 0; t < count; t++) {
            float x = values[t];
            int below = start[bin(x, low, perBin)];
            if (from[below + 1] <= x) {
                below = search(from, below, last, x);
            }
            values[t] = to[below] + (x - from[below]) / (from[below + 1] - from[below]) * (to[below + 1] - to[below]);
        }
    }

    private static int search(float[] from, int first, int last, float x) {
        int below = first;
        while (below + 1 < last && from[below + 1] <= x) {
            below++;
        }
        return below;
    }

    private static int bin(float x, float low, float perBin) {
        return Math.min(BINS, (int) ((x - low) * perBin));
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
