package io.pfold.spark;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Extent;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.flow.data.Host;
import io.pfold.core.input.Census;
import io.pfold.core.input.Input;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.timeline.Origins;
import io.pfold.spark.cluster.Cluster;
import io.pfold.spark.cluster.Loader;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/** Has executors read files and hold their frames. */
final class SparkSite implements Host {
    private final Supplier<JavaSparkContext> contexts;
    private final List<Cluster<?>> clusters = new ArrayList<>();

    /** Spark is started only when there is something to read, so that help and usage errors are quick. */
    SparkSite(Supplier<JavaSparkContext> contexts) {
        this.contexts = contexts;
    }

    @Override
    public FileFrames read(Input input, Environment environment) {
        InputPlan plan = input.plan();
        Cluster<Integer> readers = start(plan, environment);
        Census census = Census.of(plan);
        for (Serializable findings : readers.read()) {
            List.of((Census[]) findings).forEach(census::append);
        }
        TimeStep timeStep = census.conclude(plan);
        input.features().explain(census.notices());
        Origins origins = census.origins();
        census.notices()
                .note("Partitions: " + readers.partitions() + ". Executors: " + readers.executors()
                        + ", with the backend " + readers.backend() + ".");
        if (readers.backend().contains("scalar") && !environment.backend.equals("scalar")) {
            environment.observer.warn("Some executors use the slower scalar backend. Their logs say why.");
        }
        Extent extent = new Extent(
                origins.frames(),
                origins.trajectories(),
                input.features().cvs().size(),
                plan.settings().timing().halo());
        return new FileFrames(
                new ClusterFrames<>(readers, extent, series -> attacher(plan, origins, series)),
                input,
                origins,
                timeStep,
                census.notices());
    }

    private synchronized Cluster<Integer> start(InputPlan plan, Environment environment) {
        JavaSparkContext context = contexts.get();
        environment.pluginJars.forEach(
                jar -> context.addJar(jar.toAbsolutePath().toString()));
        int shares = Math.min(plan.groups().size(), Cluster.partitionsFor(context));
        Cluster<Integer> cluster = new Cluster<>(
                context.parallelize(IntStream.range(0, shares).boxed().toList(), shares)
                        .cache(),
                new FileLoader(plan, shares),
                new Cluster.Settings(environment.backend, environment.budget, false));
        clusters.add(cluster);
        return cluster;
    }

    private static Loader.Finisher attacher(InputPlan plan, Origins origins, List<SeriesFile> series) {
        List<SeriesFile> all = Stream.concat(
                        Stream.ofNullable(plan.settings().states().labels()).map(SeriesFile::labels), series.stream())
                .toList();
        return all.isEmpty()
                ? Loader.Finisher.NONE
                : (chunks, runner, store) -> {
                    List<Chunk> attached = chunks;
                    for (SeriesFile file : all) {
                        attached = file.attach(attached, plan, origins, runner.plugins(), store);
                    }
                    return attached;
                };
    }

    @Override
    public synchronized void close() {
        clusters.forEach(Cluster::close);
        clusters.clear();
    }
}
