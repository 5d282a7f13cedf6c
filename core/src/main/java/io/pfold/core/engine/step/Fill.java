package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.util.Arrays;

/** Gives every frame the same value. */
public record Fill(String series, float value) implements Scratch {
    @Override
    public void apply(Shard shard, Workspace work) {
        float[] values = work.borrow(shard.frames());
        Arrays.fill(values, 0, shard.frames(), value);
        shard.put(series, values);
    }
}
