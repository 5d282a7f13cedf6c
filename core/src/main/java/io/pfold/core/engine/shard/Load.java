package io.pfold.core.engine.shard;

import java.io.Serializable;

/** Takes a series from outside, such as a labels file. It belongs to the data, so a saved model leaves it out. */
public record Load(String series, Source source) implements Step {
    /** One value for each frame of the input. It is shared between threads. */
    @FunctionalInterface
    public interface Source extends Serializable {
        void fill(long firstFrame, int count, float[] out);
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        float[] values = work.borrow(shard.frames());
        source.fill(shard.layout().firstFrame(), shard.frames(), values);
        shard.put(series, values);
    }
}
