package io.pfold.core.flow.data;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Shards;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.outcome.Summary;
import java.util.List;
import java.util.Optional;

/** Frames that are cut into shards, wherever those live. */
public interface Frames {
    Extent extent();

    /** Fresh shards for one fit, which also hold the series in some files. */
    Shards shards(List<SeriesFile> series, Plugins plugins);

    /** What a summary says of where they live, over and above what it says of this process. */
    default Optional<Summary.Machine> machine() {
        return Optional.empty();
    }

    /** Whether closing takes values away, since they are on disk. */
    default boolean hasSpilled() {
        return false;
    }

    default void close() {}
}
