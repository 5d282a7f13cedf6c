package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Store;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/**
 * Makes a partition's chunks on an executor. It must make the same ones when the partition is lost and read again.
 *
 * @param <T> the partition's elements
 */
public interface Loader<T> extends Serializable {
    /**
     * Chunks whose frames and trajectories count from the start of the partition.
     *
     * @param findings anything else that the driver should hear
     */
    record Loaded(List<Chunk> chunks, long frames, long trajectories, Serializable findings) {}

    /** The last touch to chunks that have their place in the whole input. */
    @FunctionalInterface
    interface Finisher extends Serializable {
        Finisher NONE = (chunks, runner, store) -> chunks;

        List<Chunk> finish(List<Chunk> chunks, Runner runner, Store store);
    }

    Loaded load(Iterator<T> elements, Runner runner, Store store);
}
