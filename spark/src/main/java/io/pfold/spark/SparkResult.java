package io.pfold.spark;

import io.pfold.Kinetics;
import io.pfold.Verdict;
import io.pfold.core.analysis.Analysis;
import io.pfold.spark.cluster.Cluster;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What a {@link SparkCommittor} found. */
public final class SparkResult implements AutoCloseable {
    private final Dataset<Row> frames;
    private final Analysis analysis;
    private final Cluster<?> cluster;

    SparkResult(Dataset<Row> frames, Analysis analysis, Cluster<?> cluster) {
        this.frames = frames;
        this.analysis = analysis;
        this.cluster = cluster;
    }

    /**
     * {@return a row for each frame: {@code trajectory}, {@code frame}, {@code committor} and {@code weight}} Executors
     * make the rows on demand, so write or collect them before closing.
     */
    public Dataset<Row> frames() {
        return frames;
    }

    /** {@return the flux, the passage times and the barrier} */
    public Kinetics kinetics() {
        return analysis.rates();
    }

    /** {@return whether to believe the kinetics, and why} */
    public Verdict verdict() {
        return analysis.verdict();
    }

    /** {@return the executors' backend, such as {@code vector-512}; several are joined by commas} */
    public String backend() {
        return cluster.backend();
    }

    /** Frees the executors' memory and disk. */
    @Override
    public void close() {
        cluster.close();
    }
}
