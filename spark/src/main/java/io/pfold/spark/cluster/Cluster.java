package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.Budget;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * An input that executors have read and hold, as the driver sees it.
 *
 * @param <T> the elements from which a {@link Loader} makes a partition's chunks
 */
public final class Cluster<T> implements AutoCloseable {
    /**
     * What is asked of every executor.
     *
     * @param besideQueries whether the heap is shared with Spark's own sorts and caches, which may take 60% of it
     */
    public record Settings(String backend, Budget budget, boolean besideQueries) implements Serializable {}

    private record Report(Placement.Count size, Serializable findings, String executor, String backend, int threads)
            implements Serializable {}

    private final String id = UUID.randomUUID().toString();
    private final JavaSparkContext context;
    private final JavaRDD<T> elements;
    private final Settings settings;
    private final Broadcast<Packed<Loader<T>>> loader;
    /** Spark drops a broadcast that the driver no longer holds, and a replay needs them all. */
    private final List<Broadcast<?>> broadcasts = new ArrayList<>();

    private final List<Report> reports = new ArrayList<>();
    private final Set<String> backends = new TreeSet<>();
    private final Map<String, Long> traffic = new TreeMap<>();
    private int sessions;

    /** Takes over an RDD that is marked for caching. */
    public Cluster(JavaRDD<T> elements, Loader<T> loader, Settings settings) {
        context = JavaSparkContext.fromSparkContext(elements.context());
        this.elements = elements;
        this.settings = settings;
        this.loader = broadcast(Packed.of(loader));
    }

    /** One partition for each task that can run at once, since every further one sends sums of its own. */
    public static int partitionsFor(JavaSparkContext context) {
        return Math.max(1, context.defaultParallelism() / context.getConf().getInt("spark.task.cpus", 1));
    }

    /** Has every partition read, and returns their findings in order. */
    public List<Serializable> read() {
        readEach(elements, id, settings, loader).forEach(report -> reports.add(report.open()));
        reports.forEach(report -> backends.add(report.backend));
        return reports.stream().map(Report::findings).toList();
    }

    private static <T> List<Packed<Report>> readEach(
            JavaRDD<T> elements, String id, Settings settings, Broadcast<Packed<Loader<T>>> loader) {
        return Tasks.map(elements, (index, own) -> {
                    HeldPartition partition = Resident.of(id, settings).partition(index);
                    Loader.Loaded read = partition.load(() -> loader.value().open(), own);
                    return new Report(
                            HeldPartition.count(read),
                            read.findings(),
                            SparkEnv.get().executorId(),
                            partition.runner().kernel().name(),
                            partition.runner().threads());
                })
                .collect();
    }

    /** Fresh shards for one fit. */
    public SparkShards<T> shards(Loader.Finisher finisher) {
        Placement placement = Placement.of(reports.stream().map(Report::size).toList(), finisher);
        Ticket<T> ticket =
                new Ticket<>(id, settings, loader, broadcast(Packed.of(placement)), sessions++, StepLog.EMPTY);
        return new SparkShards<>(this, placement, ticket);
    }

    public long frames() {
        return reports.stream().mapToLong(report -> report.size.frames()).sum();
    }

    public long trajectories() {
        return reports.stream().mapToLong(report -> report.size.trajectories()).sum();
    }

    public int partitions() {
        return reports.size();
    }

    /** How many executors read the input. */
    public long executors() {
        return reports.stream().map(Report::executor).distinct().count();
    }

    /** The threads of all partitions together. */
    public int threads() {
        return reports.stream().mapToInt(Report::threads).sum();
    }

    /** The executors' backend, or several joined by commas if they differ. */
    public String backend() {
        return String.join(",", backends);
    }

    /** A live view of what the driver has sent and received. Bytes are counted before Spark compresses them. */
    public Map<String, Long> traffic() {
        return Collections.unmodifiableMap(traffic);
    }

    void count(String what, long more) {
        traffic.merge(what, more, Long::sum);
    }

    String id() {
        return id;
    }

    JavaRDD<T> elements() {
        return elements;
    }

    <V> Broadcast<Packed<V>> broadcast(Packed<V> value) {
        Broadcast<Packed<V>> broadcast = context.broadcast(value);
        broadcasts.add(broadcast);
        return broadcast;
    }

    /** Frees the executors' memory and cache files. */
    @Override
    public void close() {
        String input = id;
        if (!broadcasts.isEmpty() && !context.sc().isStopped()) {
            // Spark cannot address executors. These tasks reach the holders, and then most likely any with a spare
            // copy.
            if (!reports.isEmpty()) {
                elements.foreachPartition(unused -> Resident.release(input));
            }
            int slots = context.defaultParallelism();
            context.parallelize(Collections.nCopies(slots, 0), slots).foreach(unused -> Resident.release(input));
            elements.unpersist(false);
            broadcasts.forEach(Broadcast::destroy);
        }
        broadcasts.clear();
        Resident.release(input);
    }
}
