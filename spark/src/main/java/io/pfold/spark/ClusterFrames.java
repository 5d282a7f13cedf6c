package io.pfold.spark;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Shards;
import io.pfold.core.flow.data.Frames;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.outcome.Summary;
import io.pfold.spark.cluster.Cluster;
import io.pfold.spark.cluster.Loader;
import io.pfold.spark.cluster.SparkShards;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Frames that executors hold. */
final class ClusterFrames<T> implements Frames {
    private final Cluster<T> cluster;
    private final Extent extent;
    private final Function<List<SeriesFile>, Loader.Finisher> finishers;
    private @Nullable SparkShards<T> latest;

    ClusterFrames(Cluster<T> cluster, Extent extent, Function<List<SeriesFile>, Loader.Finisher> finishers) {
        this.cluster = cluster;
        this.extent = extent;
        this.finishers = finishers;
    }

    @Override
    public Extent extent() {
        return extent;
    }

    @Override
    public Shards shards(List<SeriesFile> series, Plugins plugins) {
        latest = cluster.shards(finishers.apply(series));
        return latest;
    }

    /** The shards of the last fit. */
    SparkShards<T> latest() {
        return Objects.requireNonNull(latest);
    }

    @Override
    public Optional<Summary.Machine> machine() {
        Map<String, Object> spark = Map.of(
                "executors",
                cluster.executors(),
                "partitions",
                cluster.partitions(),
                "traffic",
                new TreeMap<>(cluster.traffic()));
        return Optional.of(
                new Summary.Machine(cluster.threads(), cluster.backend(), Optional.of(new TreeMap<>(spark))));
    }

    @Override
    public void close() {
        cluster.close();
    }
}
