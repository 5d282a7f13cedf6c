package io.pfold.spark;

import io.pfold.core.engine.shard.Budget;
import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.flow.data.Frames;
import io.pfold.core.flow.data.Host;
import io.pfold.spark.cluster.Cluster;
import io.pfold.spark.cluster.Loader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Has executors hold the frames of a Dataset. */
final class TableSite implements Host {
    private final FrameTable table;
    private final JavaSparkContext context;
    private final List<Cluster<Block>> clusters = new ArrayList<>();
    private @Nullable ClusterFrames<Block> latest;

    TableSite(FrameTable table, JavaSparkContext context) {
        this.table = table;
        this.context = context;
    }

    @Override
    public Frames held(int halo) {
        Cluster<Block> cluster = new Cluster<>(
                table.blocks(Cluster.partitionsFor(context)),
                new BlockLoader(table.cvs(), halo),
                new Cluster.Settings("auto", Budget.DEFAULT, true));
        clusters.add(cluster);
        cluster.read();
        latest = new ClusterFrames<>(
                cluster,
                new Extent(cluster.frames(), cluster.trajectories(), table.cvs(), halo),
                series -> Loader.Finisher.NONE);
        return latest;
    }

    /** Rows of {@link FrameTable#RESULT} for the last fit. */
    JavaRDD<Row> results() {
        return Objects.requireNonNull(latest).latest().frames(List.of(Series.R, Series.WEIGHT), FrameTable::results);
    }

    @Override
    public void close() {
        clusters.forEach(Cluster::close);
    }
}
