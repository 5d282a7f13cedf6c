package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;

/** An {@link Update} on hat functions: outside A and B, series += the line through {@code changes} at the knots. */
public record Reshape(String series, Knots knots, float[] changes, float low, float high) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        float[] change = Interpolate.evaluate(knots, changes, shard, work);
        float[] state = shard.series(Series.STATE, work);
        float[] r = shard.series(series, work);
        int frames = shard.frames();
        for (int t = 0; t < frames; t++) {
            if (state[t] == Series.NEITHER) {
                r[t] = Update.clip(r[t] + change[t], low, high);
            }
        }
        shard.put(series, r);
    }
}
