package io.pfold.spark.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The two shapes of Spark stage that a pass is made of. Each leaves one value in each partition. */
final class Tasks {
    @FunctionalInterface
    interface OnPartition<T, V> extends Serializable {
        V run(int index, Iterator<T> elements);
    }

    @FunctionalInterface
    interface Joiner<V> extends Serializable {
        V join(List<V> neighbours);
    }

    private Tasks() {}

    static <T, V> JavaRDD<Packed<V>> map(JavaRDD<T> elements, OnPartition<T, V> task) {
        return elements.mapPartitions(own -> List.of(Packed.attempt(() -> task.run(TaskContext.getPartitionId(), own)))
                .iterator());
    }

    /** Joins the values of every {@code fanIn} consecutive partitions, in their order. */
    static <V> JavaRDD<Packed<V>> join(JavaRDD<Packed<V>> values, int fanIn, Joiner<V> joiner) {
        int groups = (values.getNumPartitions() + fanIn - 1) / fanIn;
        JavaRDD<Tuple2<Integer, Packed<V>>> gathered = values.mapToPair(value -> {
                    int index = TaskContext.getPartitionId();
                    return new Tuple2<>(index / fanIn, new Tuple2<>(index, value));
                })
                .partitionBy(new HashPartitioner(groups))
                .values();
        return map(gathered, (group, own) -> {
            TreeMap<Integer, V> inOrder = new TreeMap<>();
            own.forEachRemaining(value -> inOrder.put(value._1(), value._2().open()));
            return joiner.join(new ArrayList<>(inOrder.values()));
        });
    }
}
