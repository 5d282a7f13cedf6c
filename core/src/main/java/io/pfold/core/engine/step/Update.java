package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.StepIndex;
import io.pfold.core.engine.shard.Workspace;

/** The paper's update: series += Σ α(j) f(j), clipped to [low, high]. */
public record Update(String series, Basis basis, float[] coefficients, float low, float high) implements Step {
    @Override
    public void enter(StepIndex index) {
        index.addUpdate();
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        float[] r = shard.series(series, work);
        float[] change = Combiner.run(basis, new float[][] {coefficients}, shard, work)[0];
        addClipped(r, change, shard.frames(), low, high);
        shard.put(series, r);
    }

    /** A frame whose change is zero keeps its value, since that is within the bounds already. */
    private static void addClipped(float[] r, float[] change, int frames, float low, float high) {
        for (int t = 0; t < frames; t++) {
            r[t] = Math.max(low, Math.min(high, r[t] + change[t]));
        }
    }

    // Comparisons, for loops that the JIT cannot vectorise, since Math.min and Math.max pay for their care with NaN and
    // signed zeros.
    static float clip(float value, float low, float high) {
        if (value < low) {
            return low;
        }
        return value > high ? high : value;
    }
}
