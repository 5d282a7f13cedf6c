package io.pfold.core.step;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A broken line through the points (from, to), level beyond its ends. It straightens a stretched CV. */
public record Warp(float[] from, float[] to) implements Serializable {
    /** The first {@code count} values, straightened, into {@code out}. */
    public void apply(float[] values, int count, float[] out) {
        int last = from.length - 1;
        int steps = Integer.highestOneBit(last);
        for (int t = 0; t < count; t++) {
            float x = Update.clip(values[t], from[0], from[last]);
            int below = 0;
            for (int step = steps; step > 0; step >>= 1) {
                int next = Math.min(below + step, last - 1);
                below = from[next] <= x ? next : below;
            }
            out[t] = to[below] + (x - from[below]) / (from[below + 1] - from[below]) * (to[below + 1] - to[below]);
        }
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
