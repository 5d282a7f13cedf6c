package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;

/** Sets a series to the broken line through {@code values} at the knots. It is level beyond the end knots. */
public record Interpolate(String series, Knots knots, float[] values) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        shard.put(series, evaluate(knots, values, shard, work));
    }

    static float[] evaluate(Knots knots, float[] values, Shard shard, Workspace work) {
        int frames = shard.frames();
        int[] interval = work.borrowInts(frames);
        float[] out = work.borrow(frames);
        knots.locate(knots.source().read(shard, work), frames, interval, out);
        for (int t = 0; t < frames; t++) {
            int k = interval[t];
            out[t] = values[k] + out[t] * (values[k + 1] - values[k]);
        }
        return out;
    }
}
