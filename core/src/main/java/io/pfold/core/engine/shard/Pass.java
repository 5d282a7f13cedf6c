package io.pfold.core.engine.shard;

import java.io.Serializable;

/** A sum over all frames. Both it and its result are plain data, since they may travel between machines. */
public interface Pass<R> extends Serializable {
    R sum(Shard shard, Workspace work);

    /** Whether it looks at a shard. One that it passes over need not apply its steps yet. */
    default boolean reads(Layout layout) {
        return true;
    }

    /** Joins the results of two neighbouring runs of shards. It may reuse either. */
    R merge(R earlier, R later);
}
