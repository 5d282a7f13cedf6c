package io.pfold.core.engine.shard;

import java.util.List;

/**
 * All the shards of one fit, wherever they live. Results must be merged along one tree, so that they are the same bits
 * everywhere: a range of shards splits after the largest power of two that is less than its length.
 */
public interface Shards {
    /** Brings every shard up to date with the steps, a list that only ever grows, and sums. */
    <R> R run(List<Step> steps, Pass<R> pass, Runner runner);

    /** Where the tree splits a range of at least two shards. */
    static int split(int from, int to) {
        return from + Integer.highestOneBit(to - from - 1);
    }
}
