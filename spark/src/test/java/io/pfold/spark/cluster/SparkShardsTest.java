package io.pfold.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.core.engine.shard.Budget;
import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.spark.LocalSpark;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Shards of one frame, whose series starts as the frame's number and has a digit appended by each step. */
class SparkShardsTest {
    private static final AtomicBoolean FAIL_ONCE = new AtomicBoolean();
    private static final AtomicInteger LOADS = new AtomicInteger();
    private static final AtomicInteger COPIES = new AtomicInteger();

    private record Frames() implements Loader<Integer> {
        @Override
        public Loaded load(Iterator<Integer> elements, Runner runner, Store store) {
            LOADS.incrementAndGet();
            List<Chunk> chunks = new ArrayList<>();
            elements.forEachRemaining(unused -> {
                for (int copy = 0; copy < COPIES.get(); copy++) {
                    Layout layout = new Layout(new int[] {0, 1}, 1, 0, chunks.size(), chunks.size());
                    chunks.add(new Chunk(layout, (cv, work) -> new float[1], Map.of()));
                }
            });
            return new Loaded(chunks, chunks.size(), chunks.size(), "");
        }
    }

    private record Append(int digit) implements Step {
        @Override
        public void apply(Shard shard, Workspace work) {
            float before = shard.has("x")
                    ? shard.series("x", work)[0]
                    : (float) shard.layout().firstFrame();
            shard.put("x", new float[] {10 * before + digit});
            if (FAIL_ONCE.getAndSet(false)) {
                throw new IllegalStateException("A failure after the series has changed");
            }
        }
    }

    private record Listing() implements Pass<String> {
        @Override
        public String sum(Shard shard, Workspace work) {
            return String.valueOf((int) shard.series("x", work)[0]);
        }

        @Override
        public String merge(String earlier, String later) {
            return earlier + " " + later;
        }
    }

    private static Cluster<Integer> cluster(int frames, int partitions) {
        LOADS.set(0);
        COPIES.set(1);
        Cluster<Integer> cluster = new Cluster<>(
                LocalSpark.context()
                        .parallelize(IntStream.range(0, frames).boxed().toList(), partitions)
                        .cache(),
                new Frames(),
                new Cluster.Settings("auto", new Budget(0L, null), false));
        cluster.read();
        return cluster;
    }

    @Test
    void eachStepIsSentOnceAndAppliedOnceThroughFailureAndLoss() {
        try (Cluster<Integer> cluster = cluster(4, 2)) {
            SparkShards<Integer> shards = cluster.shards(Loader.Finisher.NONE);
            List<Step> steps = new ArrayList<>(List.of(new Append(1)));
            assertThat(shards.run(steps, new Listing())).isEqualTo("1 11 21 31");
            long firstBytes = cluster.traffic().get("step_bytes");

            FAIL_ONCE.set(true);
            steps.add(new Append(2));
            assertThat(shards.run(steps, new Listing())).isEqualTo("12 112 212 312");
            assertThat(FAIL_ONCE).isFalse();
            assertThat(LOADS).hasValue(2);

            Resident.release(cluster.id());
            steps.add(new Append(3));
            assertThat(shards.run(steps, new Listing())).isEqualTo("123 1123 2123 3123");
            assertThat(LOADS).hasValue(4);
            assertThat(cluster.traffic().get("steps")).isEqualTo(3);

            long beforeMore = cluster.traffic().get("step_bytes");
            assertThat(shards.run(steps, new Listing())).isEqualTo("123 1123 2123 3123");
            assertThat(cluster.traffic().get("step_bytes"))
                    .isEqualTo(beforeMore)
                    .isGreaterThan(firstBytes);

            Resident.release(cluster.id());
            COPIES.set(2);
            assertThatThrownBy(() -> shards.run(steps, new Listing()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("no longer has the same frames");
        }
    }

    @Test
    void manyPartitionsMergeOnExecutorsAndExportInRounds() {
        int frames = 2200;
        try (Cluster<Integer> cluster = cluster(frames, 19)) {
            SparkShards<Integer> shards = cluster.shards(Loader.Finisher.NONE);
            List<Step> steps = List.of(new Append(7));
            int[] expected =
                    IntStream.range(0, frames).map(frame -> 10 * frame + 7).toArray();
            assertThat(shards.run(steps, new Listing()).split(" "))
                    .extracting(Integer::valueOf)
                    .containsExactlyElementsOf(IntStream.of(expected).boxed().toList());
            assertThat(cluster.traffic().get("sums")).isLessThan(19);
            int[] exported = new int[frames];
            long count =
                    shards.run(steps, new Export("x", (first, values, n) -> exported[(int) first] += (int) values[0]));
            assertThat(count).isEqualTo(frames);
            assertThat(exported).isEqualTo(expected);
        }
    }
}
