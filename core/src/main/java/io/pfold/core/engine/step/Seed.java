package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;

/** Starts a series from the states alone. */
public record Seed(String series, float inA, float inB, float elsewhere) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        float[] byState = {elsewhere, inA, inB};
        float[] state = shard.series(Series.STATE, work);
        float[] values = work.borrow(shard.frames());
        for (int t = 0; t < shard.frames(); t++) {
            values[t] = byState[(int) state[t]];
        }
        shard.put(series, values);
    }
}
