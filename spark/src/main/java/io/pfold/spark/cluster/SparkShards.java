package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.CvRows;
import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Shards;
import io.pfold.core.engine.shard.Step;
import io.pfold.spark.cluster.Pieces.Piece;
import io.pfold.spi.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The shards of one fit, on Spark's executors. Each pass is one Spark job. */
public final class SparkShards<T> implements Shards {
    /** No process merges the sums of more partitions than this at once. */
    private static final int FAN_IN = 16;
    /** At most about 128 MB of a series. */
    private static final int SHARDS_PER_FETCH = 2048;

    /** Turns a partition's elements and its frames' values into rows, on its executor. */
    @FunctionalInterface
    public interface Joiner<T, V> extends Serializable {
        /** Each of the values is one frame's, with a number for each series. */
        Iterator<V> join(Iterator<T> elements, Iterator<float[]> values);
    }

    private final Cluster<T> cluster;
    private final Placement placement;
    private Ticket<T> ticket;
    /** The session's own list, which goes on growing. */
    private List<Step> taken = List.of();

    SparkShards(Cluster<T> cluster, Placement placement, Ticket<T> ticket) {
        this.cluster = cluster;
        this.placement = placement;
        this.ticket = ticket;
    }

    @Override
    public <R> R run(List<Step> steps, Pass<R> pass, Runner driver) {
        return run(steps, pass);
    }

    @SuppressWarnings("unchecked") // An Export is a Pass<Long>.
    <R> R run(List<Step> steps, Pass<R> pass) {
        taken = steps;
        publish(steps);
        if (pass instanceof CvRows) {
            throw new InputException("The CVs stay on the executors. Read the files in this process to get them.");
        }
        return pass instanceof Export export ? (R) export(export) : sum(pass);
    }

    /** Per-frame results that stay on the executors. They can be computed until the cluster is closed. */
    public <V> JavaRDD<V> frames(List<String> series, Joiner<T, V> joiner) {
        publish(taken);
        Ticket<T> sent = ticket;
        // Twice, since reading a lost partition uses up one iterator.
        JavaRDD<Tuple2<Integer, Iterator<T>>> numbered = cluster.elements()
                .mapPartitionsWithIndex(
                        (index, own) -> List.of(new Tuple2<>(index, own)).iterator(), false);
        return numbered.zipPartitions(cluster.elements(), (only, toJoin) -> {
            // Not the task's index, which is another once the user coalesces or joins the result.
            Tuple2<Integer, Iterator<T>> toLoad = only.next();
            HeldPartition partition = sent.partition(toLoad._1(), toLoad._2());
            return joiner.join(toJoin, new FrameValues(partition, sent.session(), sent.steps(), series));
        });
    }

    private void publish(List<Step> steps) {
        StepLog log = ticket.log();
        if (steps.size() > log.size()) {
            Packed<StepLog.Link> link =
                    Packed.of(new StepLog.Link(log, List.copyOf(steps.subList(log.size(), steps.size()))));
            ticket = ticket.with(new StepLog(steps.size(), cluster.broadcast(link)));
            cluster.count("steps", steps.size() - log.size());
            cluster.count("step_bytes", link.size());
        }
    }

    private <R> R sum(Pass<R> pass) {
        Ticket<T> sent = ticket;
        Packed<Pass<R>> asked = Packed.of(pass);
        JavaRDD<Packed<Subtrees<R>>> sums = Tasks.map(
                cluster.elements(),
                (index, own) -> sent.partition(index, own).sum(sent.session(), sent.steps(), asked.open()));
        while (sums.getNumPartitions() > FAN_IN) {
            sums = Tasks.join(sums, FAN_IN, parts -> Subtrees.join(parts, asked.open()::merge));
        }
        List<Subtrees<R>> parts = new ArrayList<>();
        for (Packed<Subtrees<R>> packed : sums.collect()) {
            Subtrees<R> part = packed.open();
            parts.add(part);
            cluster.count("sums", part.nodes().size());
            cluster.count("sum_bytes", packed.size());
        }
        cluster.count("passes", 1);
        cluster.count("pass_bytes", asked.size());
        return Subtrees.join(parts, pass::merge).root();
    }

    /** Brings a series to the driver's sink a few shards of each partition at a time. */
    private Long export(Export export) {
        int partitions = cluster.partitions();
        int each = Math.max(1, SHARDS_PER_FETCH / export.series().size() / partitions);
        int most = IntStream.range(0, partitions).map(placement::shards).max().orElse(0);
        long frames = 0;
        for (int from = 0; from < most; from += each) {
            for (Packed<List<Piece>> packed : fetch(new Pieces(export.series()), from, from + each)) {
                cluster.count("frame_bytes", packed.size());
                for (Piece piece : packed.open()) {
                    export.sink().accept(piece.firstFrame(), piece.rows(), piece.frames());
                    frames += piece.frames();
                }
            }
        }
        return frames;
    }

    private List<Packed<List<Piece>>> fetch(Pieces pieces, int from, int to) {
        Ticket<T> sent = ticket;
        return Tasks.<T, List<Piece>>map(cluster.elements(), (index, own) -> {
                    HeldPartition partition = sent.partition(index, own);
                    int end = Math.min(to, partition.chunks().size());
                    return from < end ? partition.visit(sent.session(), sent.steps(), pieces, from, end) : List.of();
                })
                .collect();
    }
}
