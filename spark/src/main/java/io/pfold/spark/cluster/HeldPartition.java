package io.pfold.spark.cluster;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.InputException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One partition on an executor. Tasks take turns on it, and each shard counts the steps it has applied, so a retried or
 * speculative task applies none twice.
 */
final class HeldPartition {
    private final int index;
    private final ForkJoinPool pool;
    private final Runner runner;
    private final Store store;
    private final Map<Integer, Shard[]> sessions = new HashMap<>();
    private Loader.@Nullable Loaded loaded;
    private @Nullable List<Chunk> placed;
    private int firstShard;
    private int allShards;

    HeldPartition(int index, ForkJoinPool pool, Kernel kernel, Plugins plugins, Store store) {
        this.index = index;
        this.pool = pool;
        this.store = store;
        runner = new Runner(pool, kernel, plugins, () -> false);
    }

    Runner runner() {
        return runner;
    }

    /** Reads the partition, unless that has been done here. */
    synchronized <T> Loader.Loaded load(Supplier<Loader<T>> loader, Iterator<T> elements) {
        if (loaded == null) {
            loaded = loader.get().load(elements, runner, store);
        }
        return loaded;
    }

    /** Gives the chunks their place in the whole input, unless they have it. */
    synchronized void place(Loader.Loaded read, Supplier<Placement> supplier) {
        if (placed != null) {
            return;
        }
        Placement placement = supplier.get();
        Placement.Count start = placement.starts().get(index);
        if (!start.plus(count(read)).equals(placement.starts().get(index + 1))) {
            throw new InputException("A lost partition was read again, and no longer has the same frames."
                    + " Do not change the input while pfold runs.");
        }
        List<Chunk> shifted = read.chunks().stream()
                .map(chunk -> chunk.shifted(start.frames(), start.trajectories()))
                .toList();
        firstShard = start.shards();
        allShards = placement.total().shards();
        placed = runner.call(() -> placement.finisher().finish(shifted, runner, store));
    }

    static Placement.Count count(Loader.Loaded read) {
        return new Placement.Count(read.chunks().size(), read.frames(), read.trajectories());
    }

    synchronized <R> Subtrees<R> sum(int session, List<Step> steps, Pass<R> pass) {
        return Subtrees.over(
                allShards,
                firstShard,
                firstShard + chunks().size(),
                (from, to) -> visit(session, steps, pass, from - firstShard, to - firstShard));
    }

    /** Sums some shards, counted from the start of the partition. */
    synchronized <R> R visit(int session, List<Step> steps, Pass<R> pass, int from, int to) {
        List<Chunk> chunks = chunks();
        Shard[] shards = sessions.computeIfAbsent(session, key -> new Shard[chunks.size()]);
        return runner.reduce(
                to - from,
                (offset, work) -> {
                    int at = from + offset;
                    Shard shard = shards[at] != null ? shards[at] : new Shard(chunks.get(at), store);
                    // A failure may leave a step half applied. The shard is then forgotten, and a retry replays it.
                    shards[at] = null;
                    R sum = shard.visit(steps, pass, work);
                    shards[at] = shard;
                    return sum;
                },
                pass::merge);
    }

    synchronized List<Chunk> chunks() {
        if (placed == null) {
            throw new IllegalStateException("Partition " + index + " has no place yet");
        }
        return placed;
    }

    void close() {
        pool.shutdown();
    }
}
