package io.pfold.core.engine.shard;

import java.io.Serializable;

/** Plain data that changes a shard's series. The steps of a fit, in order, are its model. */
public interface Step extends Serializable {
    void apply(Shard shard, Workspace work);

    /** Says what it does, where later choices depend on that. */
    default void enter(StepIndex index) {}

    /** The step with whatever it needs from other shards, as they stand before it. */
    default Step boundTo(Session session) {
        return this;
    }
}
