package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.Step;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * A fit's steps as a chain of broadcasts, each with the steps that were new and a link to the one before. A task carries
 * only the last link. An executor fetches the links it lacks: as a rule one, and all of them after a loss.
 *
 * @param size how many steps the chain holds
 */
record StepLog(int size, @Nullable Broadcast<Packed<Link>> last) implements Serializable {
    static final StepLog EMPTY = new StepLog(0, null);

    record Link(StepLog before, List<Step> steps) implements Serializable {}

    /** Adds to an executor's copy of the log what it lacks. */
    void complete(List<Step> known) {
        Deque<Link> missing = new ArrayDeque<>();
        for (StepLog log = this; log.last != null && log.size > known.size(); log = missing.getFirst().before) {
            missing.addFirst(log.last.value().open());
        }
        missing.forEach(link -> known.addAll(link.steps));
    }
}
