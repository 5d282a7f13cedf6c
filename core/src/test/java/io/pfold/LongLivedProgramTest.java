package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.spi.InputException;
import io.pfold.testing.Sessions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program that embeds the library for days relies on. */
class LongLivedProgramTest {
    private static final CommittorEstimator QUICK =
            new CommittorEstimator().withRecipe(Recipe.PAPER).withIterations(2).withFitOnly(true);

    @TempDir
    Path cache;

    private static Trajectories walk(Resources resources) {
        SplittableRandom random = new SplittableRandom(1);
        try (Trajectories.Builder builder = Trajectories.builder(List.of("site"), resources)) {
            int site = 0;
            for (int t = 0; t < 20_000; t++) {
                site = Math.max(0, Math.min(6, site + (random.nextBoolean() ? 1 : -1)));
                builder.add(new float[] {site}, site == 0 ? 1 : site == 6 ? 2 : 0);
            }
            return builder.build();
        }
    }

    @Test
    void fitsThatAreDroppedGiveTheirRoomBack() throws IOException {
        try (Trajectories data = walk(new Resources().withMemory("4m").withCache(cache))) {
            // The 200 series of 80 kB would have to spill, and there is nowhere to.
            Files.delete(cache);
            Files.createFile(cache);
            float[] first = QUICK.fit(data).committor();
            for (int fit = 0; fit < 200; fit++) {
                QUICK.fit(data);
            }

            assertThat(QUICK.fit(data).committor()).isEqualTo(first);
        }
    }

    @Test
    void aResultOutlivesItsPoolAndItsSpilledFrames() {
        ForkJoinPool pool = new ForkJoinPool(2);
        Trajectories data = walk(new Resources().withPool(pool).withMemory("1k").withCache(cache));
        CommittorResult result = QUICK.fit(data);
        float[] before = result.series().get("committor").toArray();
        pool.shutdown();

        assertThatThrownBy(() -> QUICK.fit(data)).hasMessageContaining("shut down");
        data.close();
        assertThat(result.series().get("committor").toArray()).containsExactly(before);
    }

    @Test
    void aBuilderThatIsClosedLeavesNothing() throws IOException {
        Trajectories.Builder builder = Trajectories.builder(
                List.of("x"), new Resources().withMemory("1k").withCache(cache));
        for (int t = 0; t < 200_000; t++) {
            builder.add(new float[] {t}, 0);
        }
        builder.close();

        assertThatThrownBy(builder::build).hasMessageContaining("closed");
        try (Stream<Path> left = Files.list(cache)) {
            assertThat(left).isEmpty();
        }
    }

    @Test
    void aSolverHeedsTheInterruptOfTheThreadThatCallsIt() {
        try (Trajectories data = walk(new Resources());
                Solver solver = Solver.on(data, 1)) {
            CompletableFuture<Double> elsewhere = CompletableFuture.supplyAsync(
                    () -> {
                        Thread.currentThread().interrupt();
                        return solver.step(Equations.NPNEQ, Basis.of(4, Variable.cv(0)))
                                .dr2();
                    },
                    task -> new Thread(task).start());

            assertThatThrownBy(elsewhere::join).hasCauseInstanceOf(CancellationException.class);
        }
    }

    @Test
    void aSolverRefusesALagLongerThanEveryRun() {
        Trajectories data = Trajectories.builder(List.of("x"))
                .add(new float[] {0}, 1)
                .add(new float[] {1}, 0)
                .add(new float[] {2}, 2)
                .build();

        assertThatThrownBy(() -> Solver.on(data, 5))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lag of 5");
    }

    @Test
    void theVersionNeedsNoManifest() {
        assertThat(Resources.version()).matches("\\d+\\.\\d+.*");
    }

    @Test
    void aFitAtALagOfItsOwnChoiceNeedsTheFilesNoMore(@TempDir Path place) throws IOException {
        StringBuilder table = new StringBuilder("x\n");
        Sessions.system("double-well", Map.of("friction", "1", "barrier", "2", "interval", "0.05"))
                .run(
                        new double[] {1},
                        40_000,
                        1,
                        frame -> table.append(frame[0]).append('\n'));
        Path file = Files.writeString(place.resolve("x.csv"), table);

        try (Trajectories data = Trajectories.files(file.toString())
                .withStates("x < -0.8", "x > 0.8")
                .read()) {
            Files.delete(file);

            assertThat(new CommittorEstimator().fit(data).summary().get("settings"))
                    .asInstanceOf(InstanceOfAssertFactories.MAP)
                    .doesNotContainEntry("lag", 1L)
                    .doesNotContainEntry("lag", 1)
                    .containsKey("lag");
        }
    }
}
