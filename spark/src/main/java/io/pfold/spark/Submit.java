package io.pfold.spark;

import io.pfold.cli.Main;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.LoggerFactory;

/** The pfold command for spark-submit. It takes the same arguments, and executors read and hold the frames. */
public final class Submit {
    private Submit() {}

    /**
     * Runs one command line, and exits with its code if that is not 0.
     *
     * @param args the command and its flags
     */
    @SuppressWarnings("DefaultCharset") // The terminal's own encoding is the right one.
    public static void main(String[] args) {
        List<JavaSparkContext> started = new ArrayList<>();
        int exit;
        try (SparkSite site = new SparkSite(() -> context(started))) {
            exit = Main.run(site, new PrintWriter(System.out, true), new PrintWriter(System.err, true), args);
        } finally {
            started.forEach(JavaSparkContext::stop);
        }
        if (exit != 0) {
            System.exit(exit);
        }
    }

    private static JavaSparkContext context(List<JavaSparkContext> started) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "pfold")
                // A fit is hundreds of jobs, each of which Spark would log at length.
                .setIfMissing("spark.log.level", "WARN")
                // Moving a task means reading its partition again and replaying every step.
                .setIfMissing("spark.locality.wait", "20s")
                // The partitions are counted from the cores that have arrived.
                .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1");
        if (conf.get("spark.master", "").startsWith("spark:") && !conf.contains("spark.cores.max")) {
            LoggerFactory.getLogger(Submit.class)
                    .warn(
                            "Add --total-executor-cores, or pfold may start before all executors have arrived, and leave them idle.");
        }
        started.add(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf)));
        return started.get(0);
    }
}
