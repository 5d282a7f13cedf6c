package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;

/** Starts a time to reach A: the series is zero, and from here on frames in B count as in neither state. */
public record Absorb(String series) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        new Seed(Series.STATE, Series.A, Series.NEITHER, Series.NEITHER).apply(shard, work);
        new Seed(series, 0, 0, 0).apply(shard, work);
    }
}
