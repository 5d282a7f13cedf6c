package io.pfold.spark;

import io.pfold.core.analysis.Analyser;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.AnalysisSettings;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Fitter;
import io.pfold.core.input.InputSettings;
import io.pfold.core.kernel.Kernels;
import io.pfold.core.plugin.Plugins;
import io.pfold.core.shard.Budget;
import io.pfold.core.shard.Extent;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.spark.cluster.Cluster;
import io.pfold.spark.cluster.Loader;
import io.pfold.spark.cluster.SparkShards;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.slf4j.LoggerFactory;

/** Finds the committor, the weights and the rates of the trajectories in a Dataset. It is immutable. */
public final class SparkCommittor {
    private final double dt;
    private final int lag;
    private final int iterations;
    private final long seed;
    private final boolean equilibrium;

    /** Starts with the command line's defaults, and times in frames. */
    public SparkCommittor() {
        this(1, FitSettings.DEFAULTS.lag(), FitSettings.DEFAULTS.iterations(), FitSettings.DEFAULTS.seed(), false);
    }

    private SparkCommittor(double dt, int lag, int iterations, long seed, boolean equilibrium) {
        this.dt = dt;
        this.lag = lag;
        this.iterations = iterations;
        this.seed = seed;
        this.equilibrium = equilibrium;
    }

    /**
     * Sets the time between frames, and with it the unit of the rates.
     *
     * @param dt a positive time; 1 by default
     * @return an estimator that differs in this alone
     */
    public SparkCommittor withDt(double dt) {
        return new SparkCommittor(dt, lag, iterations, seed, equilibrium);
    }

    /**
     * Sets the lag of the fit.
     *
     * @param lag the frames between the two ends of a pair; 1 by default
     * @return an estimator that differs in this alone
     */
    public SparkCommittor withLag(int lag) {
        return new SparkCommittor(dt, lag, iterations, seed, equilibrium);
    }

    /**
     * Limits the fit.
     *
     * @param iterations the most iterations to run, or 0, the default, for the recipe's own limit
     * @return an estimator that differs in this alone
     */
    public SparkCommittor withIterations(int iterations) {
        return new SparkCommittor(dt, lag, iterations, seed, equilibrium);
    }

    /**
     * Seeds every random choice.
     *
     * @param seed any number; 1 by default
     * @return an estimator that differs in this alone
     */
    public SparkCommittor withSeed(long seed) {
        return new SparkCommittor(dt, lag, iterations, seed, equilibrium);
    }

    /**
     * Asserts that the trajectories sample equilibrium, so that every weight is 1.
     *
     * @param equilibrium whether they do; by default pfold finds out
     * @return an estimator that differs in this alone
     */
    public SparkCommittor withEquilibrium(boolean equilibrium) {
        return new SparkCommittor(dt, lag, iterations, seed, equilibrium);
    }

    /**
     * Fits and analyses. A label is 0 for neither state, 1 for A and 2 for B.
     *
     * @param data in any order, a row for each frame with the columns {@code trajectory} and {@code frame} (integers),
     *     {@code cvs} (an array of numbers) and {@code label}; or a row for each trajectory with {@code trajectory},
     *     {@code cvs} (an array of such arrays) and {@code labels}
     * @return the results, which hold the executors' memory until they are closed
     * @throws io.pfold.spi.InputException if the settings or the data cannot be used
     */
    public SparkResult fit(Dataset<?> data) {
        AnalysisSettings settings = settings();
        int halo = new InputSettings.Timing(null, 1, lag, null, false, InputSettings.Times.EVEN).halo();
        FrameTable table = new FrameTable(data);
        JavaSparkContext context =
                JavaSparkContext.fromSparkContext(data.sparkSession().sparkContext());
        Cluster<Block> cluster = new Cluster<>(
                table.blocks(Cluster.partitionsFor(context)),
                new BlockLoader(table.cvs(), halo),
                new Cluster.Settings("auto", Budget.DEFAULT, true));
        ForkJoinPool pool = new ForkJoinPool();
        try {
            cluster.read();
            SparkShards<Block> shards = cluster.shards(Loader.Finisher.NONE);
            Session session = new Session(
                    shards, new Extent(cluster.frames(), cluster.trajectories(), table.cvs(), halo), runner(pool));
            FitOutcome outcome = Fitter.run(session, settings.fit(), progress -> {});
            Analysis analysis = Analyser.run(
                    session, settings, outcome, number -> "trajectory " + number + " in sorted order", progress -> {});
            JavaRDD<Row> rows = shards.frames(session.steps(), List.of(Series.R, Series.WEIGHT), FrameTable::results);
            return new SparkResult(data.sparkSession().createDataFrame(rows, FrameTable.RESULT), analysis, cluster);
        } catch (Throwable failure) { // Spark throws checked exceptions that it does not declare.
            cluster.close();
            throw failure;
        } finally {
            pool.shutdown();
        }
    }

    private AnalysisSettings settings() {
        FitSettings usual = FitSettings.DEFAULTS;
        String equations = FitSettings.equationsFor(null, equilibrium);
        FitSettings fit =
                new FitSettings(usual.recipe(), equations, lag, iterations, 0, seed, usual.basis(), usual.envelope());
        return new AnalysisSettings(fit, dt, equilibrium, "auto");
    }

    private static Runner runner(ForkJoinPool pool) {
        return new Runner(
                pool,
                Kernels.select("auto", LoggerFactory.getLogger(SparkCommittor.class)::warn),
                Plugins.installed(),
                () -> false);
    }
}
