package io.pfold.spark;

import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.job.Site;
import io.pfold.cli.job.Stopwatch;
import io.pfold.cli.output.JsonObject;
import io.pfold.core.input.Census;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.Origins;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.TimeStep;
import io.pfold.core.shard.Extent;
import io.pfold.core.shard.Session;
import io.pfold.spark.cluster.Cluster;
import io.pfold.spark.cluster.Loader;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Has executors read a command's files and hold their frames. */
final class SparkSite implements Site, AutoCloseable {
    private final Supplier<JavaSparkContext> contexts;
    private @Nullable Cluster<Integer> cluster;

    /** Spark is started only when there is something to read, so that help and usage errors are quick. */
    SparkSite(Supplier<JavaSparkContext> contexts) {
        this.contexts = contexts;
    }

    @Override
    public Dataset read(Environment environment, InputSettings settings) {
        Stopwatch watch = new Stopwatch();
        InputPlan plan = InputPlan.of(settings, environment.runner());
        Input input = new Input(plan, environment.plugins());
        Cluster<Integer> readers = start(plan, environment.request());
        Census census = Census.of(plan);
        for (Serializable findings : readers.read()) {
            List.of((Census[]) findings).forEach(census::append);
        }
        TimeStep timeStep = census.conclude(plan);
        Origins origins = census.origins();
        Extent extent = new Extent(
                origins.frames(),
                origins.trajectories(),
                input.features().cvs().size(),
                settings.timing().halo());
        Dataset data = new Dataset(
                input,
                origins,
                timeStep,
                census.notices(),
                () -> new Session(readers.shards(labeller(plan, origins)), extent, environment.runner()),
                watch.seconds());
        data.announce(environment.console());
        environment
                .console()
                .note("Partitions: " + readers.partitions() + ". Executors: " + readers.executors()
                        + ", with the backend " + readers.backend() + ".");
        if (readers.backend().contains("scalar")
                && !environment.request().backend().equals("scalar")) {
            environment.console().warn("Some executors use the slower scalar backend. Their logs say why.");
        }
        return data;
    }

    private Cluster<Integer> start(InputPlan plan, Request request) {
        close();
        JavaSparkContext context = contexts.get();
        request.pluginJars().forEach(jar -> context.addJar(jar.toAbsolutePath().toString()));
        int shares = Math.min(plan.groups().size(), Cluster.partitionsFor(context));
        cluster = new Cluster<>(
                context.parallelize(IntStream.range(0, shares).boxed().toList(), shares)
                        .cache(),
                new FileLoader(plan, shares),
                new Cluster.Settings(request.backend(), request.budget(), false));
        return cluster;
    }

    private static Loader.Finisher labeller(InputPlan plan, Origins origins) {
        String labels = plan.settings().states().labels();
        return labels == null
                ? Loader.Finisher.NONE
                : (chunks, runner, store) ->
                        SeriesFile.labels(labels).attach(chunks, plan, origins, runner.plugins(), store);
    }

    @Override
    public void describe(JsonObject summary) {
        if (cluster != null) {
            summary.put("threads", cluster.threads())
                    .put("backend", cluster.backend())
                    .object("spark")
                    .put("executors", cluster.executors())
                    .put("partitions", cluster.partitions())
                    .put("traffic", cluster.traffic());
        }
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
            cluster = null;
        }
    }
}
