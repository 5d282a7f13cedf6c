package io.pfold.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.input.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SubtreesTest {
    private final Runner runner = new Runner(
            ForkJoinPool.commonPool(), Kernels.select("scalar", unused -> {}), Plugins.installed(), () -> false);

    /** A merge that shows its order. */
    private static String bracket(String earlier, String later) {
        return "(" + earlier + " " + later + ")";
    }

    private String local(int from, int to) {
        return runner.reduce(to - from, (offset, work) -> String.valueOf(from + offset), SubtreesTest::bracket);
    }

    @Property(tries = 200, seed = "1")
    void anyPartitionsJoinedInAnyOrderGiveTheLocalTree(
            @ForAll @IntRange(min = 1, max = 150) int shards, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Subtrees<String>> parts = new ArrayList<>();
        for (int from = 0; from < shards; ) {
            int to = Math.min(shards, from + random.nextInt(30));
            parts.add(Subtrees.over(shards, from, to, this::local));
            from = to;
        }
        while (parts.size() > 1) {
            int first = random.nextInt(parts.size() - 1);
            List<Subtrees<String>> neighbours = parts.subList(first, random.nextInt(first + 2, parts.size() + 1));
            Subtrees<String> joined = Subtrees.join(neighbours, SubtreesTest::bracket);
            neighbours.clear();
            parts.add(first, joined);
        }
        assertThat(parts.get(0).root()).isEqualTo(local(0, shards));
    }
}
