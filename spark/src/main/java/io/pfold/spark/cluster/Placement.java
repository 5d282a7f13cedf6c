package io.pfold.spark.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Where each partition lies in the whole input.
 *
 * @param starts what comes before each partition, and last the total
 */
record Placement(List<Count> starts, Loader.Finisher finisher) implements Serializable {
    record Count(int shards, long frames, long trajectories) implements Serializable {
        Count plus(Count more) {
            return new Count(
                    Math.addExact(shards, more.shards), frames + more.frames, trajectories + more.trajectories);
        }
    }

    static Placement of(List<Count> sizes, Loader.Finisher finisher) {
        List<Count> starts = new ArrayList<>(List.of(new Count(0, 0, 0)));
        sizes.forEach(size -> starts.add(starts.get(starts.size() - 1).plus(size)));
        return new Placement(starts, finisher);
    }

    Count total() {
        return starts.get(starts.size() - 1);
    }

    int shards(int partition) {
        return starts.get(partition + 1).shards - starts.get(partition).shards;
    }
}
