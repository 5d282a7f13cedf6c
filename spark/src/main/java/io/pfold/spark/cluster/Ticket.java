package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.Step;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;

/** All that a task needs to find its shards on an executor, or to make them anew. It is small, as every task has one. */
record Ticket<T>(
        String input,
        Cluster.Settings settings,
        Broadcast<Packed<Loader<T>>> loader,
        Broadcast<Packed<Placement>> placement,
        int session,
        StepLog log)
        implements Serializable {

    Ticket<T> with(StepLog longer) {
        return new Ticket<>(input, settings, loader, placement, session, longer);
    }

    /** The elements are read only if this executor lacks the partition. */
    HeldPartition partition(int index, Iterator<T> elements) {
        HeldPartition partition = Resident.of(input, settings).partition(index);
        partition.place(
                partition.load(() -> loader.value().open(), elements),
                () -> placement.value().open());
        return partition;
    }

    List<Step> steps() {
        return Resident.of(input, settings).steps(session, log);
    }
}
