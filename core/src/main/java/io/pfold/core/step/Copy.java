package io.pfold.core.step;

import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Step;
import io.pfold.core.shard.Workspace;

/** Keeps the present values of one series under another name. */
public record Copy(String series, String original) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        shard.put(series, shard.series(original, work));
    }
}
