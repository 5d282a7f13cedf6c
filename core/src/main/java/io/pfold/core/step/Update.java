package io.pfold.core.step;

import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Step;
import io.pfold.core.shard.Workspace;

/** The paper's update: series += Σ α(j) f(j), clipped to [low, high]. */
public record Update(String series, Basis basis, float[] coefficients, float low, float high) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        float[] r = shard.series(series, work);
        Combiner.run(basis, new float[][] {coefficients}, shard, work, (unused, change, frames, from, count) -> {
            for (int t = 0; t < count; t++) {
                int frame = frames[from + t];
                r[frame] = clip(r[frame] + change[t], low, high);
            }
        });
        shard.put(series, r);
    }

    // Comparisons, since Math.min and Math.max pay for their care with NaN and signed zeros.
    static float clip(float value, float low, float high) {
        if (value < low) {
            return low;
        }
        return value > high ? high : value;
    }
}
