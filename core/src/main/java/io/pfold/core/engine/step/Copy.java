package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;

/** Keeps the present values of one series under another name. */
public record Copy(String series, String original) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        shard.put(series, shard.series(original, work));
    }
}
