package io.pfold.core.engine.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.input.plugin.Plugins;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SpillingStoreTest {
    private static Workspace workspace() {
        return new Workspace(Kernels.select("scalar", unused -> {}), Plugins.installed());
    }

    @Property(tries = 20, seed = "1")
    void columnsHoldWhatWasLastWrittenWhateverTheBudget(
            @ForAll @IntRange(max = 3_000_000) int budget, @ForAll long seed) {
        try (Store store = new Budget((long) budget, null).open(1)) {
            IntStream.range(0, 3).parallel().forEach(thread -> exercise(store, new SplittableRandom(seed + thread)));
        }
    }

    private static void exercise(Store store, SplittableRandom random) {
        List<float[]> expected = new ArrayList<>();
        List<StoredColumn> columns = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            float[] values = noise(random, random.nextInt(1, 80_000));
            expected.add(values);
            columns.add(
                    random.nextBoolean() ? store.keep(values, values.length) : store.keepSeries(values, values.length));
            int rewritten = random.nextInt(columns.size());
            expected.set(rewritten, noise(random, expected.get(rewritten).length));
            columns.get(rewritten).write(expected.get(rewritten));
        }
        for (int i = 0; i < columns.size(); i++) {
            float[] read = Arrays.copyOf(columns.get(i).read(workspace()), expected.get(i).length);
            assertThat(Arrays.mismatch(read, expected.get(i))).isEqualTo(-1);
        }
    }

    private static float[] noise(SplittableRandom random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }

    @Test
    void seriesPushCvsOutButNotEachOther(@TempDir Path folder) {
        float[] values = new float[1024];
        try (SpillingStore store = new SpillingStore(2 * 4096, folder)) {
            StoredColumn first = store.keep(values, 1024);
            StoredColumn second = store.keep(values, 1024);
            assertThat(store.bytesOnDisk()).isZero();
            List<StoredColumn> series = List.of(
                    store.keepSeries(values, 1024), store.keepSeries(values, 1024), store.keepSeries(values, 1024));
            assertThat(series).map(SpillingStoreTest::onHeap).containsExactly(true, true, false);
            assertThat(List.of(first, second)).noneMatch(SpillingStoreTest::onHeap);
            assertThat(store.bytesOnDisk()).isEqualTo(3 * 4096);
        }
    }

    private static boolean onHeap(StoredColumn column) {
        Workspace work = workspace();
        column.read(work);
        return work.mark() == 0;
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theCacheHasNoNameEvenWhileItIsOpen(@TempDir Path folder) {
        try (SpillingStore store = new SpillingStore(0, folder)) {
            store.keep(new float[1], 1);
            assertThat(store.bytesOnDisk()).isPositive();
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aCacheThatCannotBeMadeNamesTheFolderAndTheSetting(@TempDir Path folder) {
        try (Store store = new SpillingStore(0, folder.resolve("gone"))) {
            assertThatThrownBy(() -> store.keep(new float[1], 1))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContainingAll("gone", "withCache()");
        }
    }

    @Test
    void sizesCountInPowersOf1024() {
        assertThat(List.of("0", "2k", "500m", "1.5GB", "1 TiB"))
                .map(Budget::parseSize)
                .containsExactly(0L, 2048L, 524_288_000L, 1_610_612_736L, 1_099_511_627_776L);
    }
}
