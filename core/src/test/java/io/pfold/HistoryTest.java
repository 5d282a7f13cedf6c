package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.spi.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fair walk that is seen through noise, in one trajectory that is long enough to be cut into chunks. */
class HistoryTest {
    private static final int TOP = 12;
    private static final int FRAMES = 36_000;

    private record Walk(float[][] seen, int[] labels, int[] sites) {
        static Walk of(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            Walk walk = new Walk(new float[FRAMES][], new int[FRAMES], new int[FRAMES]);
            for (int t = 0, site = 0; t < FRAMES; t++) {
                walk.seen[t] = new float[] {(float) (site + 3 * random.nextGaussian())};
                walk.labels[t] = site == 0 ? 1 : site == TOP ? 2 : 0;
                walk.sites[t] = site;
                site = Math.max(0, Math.min(TOP, site + (random.nextBoolean() ? 1 : -1)));
            }
            return walk;
        }

        CommittorResult fit(CommittorEstimator estimator) {
            return estimator.withFitOnly(true).fit(new float[][][] {seen}, new int[][] {labels});
        }

        /** The RMS error of a model against a known function of the site. */
        double error(Model model, IntToDoubleFunction exact) {
            float[] values = model.evaluateTrajectory(seen, labels);
            return Math.sqrt(IntStream.range(0, FRAMES)
                    .mapToDouble(t -> Math.pow(values[t] - exact.applyAsDouble(sites[t]), 2))
                    .average()
                    .orElseThrow());
        }
    }

    private static final Walk FITTED = Walk.of(1);
    private static final Walk UNSEEN = Walk.of(2);
    private static final CommittorEstimator REMEMBERING = new CommittorEstimator().withHistory(4);
    private static final CommittorResult RESULT = FITTED.fit(REMEMBERING);

    @Test
    void thePastImprovesTheCommittorOfUnseenFrames() {
        double without = UNSEEN.error(FITTED.fit(new CommittorEstimator()).model(), site -> (double) site / TOP);
        assertThat(UNSEEN.error(RESULT.model(), site -> (double) site / TOP)).isLessThan(0.8 * without);
    }

    @Test
    void thePastImprovesTheTimeOfUnseenFrames() {
        double[] errors = IntStream.of(0, 4)
                .mapToObj(history -> new MfptEstimator()
                        .withHistory(history)
                        .fit(new float[][][] {FITTED.seen}, new int[][] {FITTED.labels}))
                .mapToDouble(result -> UNSEEN.error(result.model(), site -> site * (2.0 * TOP + 1 - site)))
                .toArray();
        assertThat(errors[1]).isLessThan(0.8 * errors[0]);
    }

    @Test
    void theBitsDependNeitherOnTheThreadsNorOnTheCuts(@TempDir Path folder) throws IOException {
        ForkJoinPool one = new ForkJoinPool(1);
        assertThat(FITTED.fit(REMEMBERING.withPool(one)).committor()).isEqualTo(RESULT.committor());
        one.shutdown();
        Path file = folder.resolve("model.pfold");
        RESULT.model().save(file);
        assertThat(Model.load(file).evaluateTrajectory(FITTED.seen, FITTED.labels))
                .isEqualTo(RESULT.committor());
    }

    @Test
    void singleFramesAndUnsuitableSettingsAreRefused() {
        float[] frame = {1};
        assertThatThrownBy(() -> RESULT.model().evaluate(frame))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'history'");
        assertThatThrownBy(() -> RESULT.model().gradient(frame)).hasMessageContaining("'history'");
        assertThatThrownBy(() -> REMEMBERING.withEquations("npq")).hasMessageContaining("npneq");
        assertThatThrownBy(() -> REMEMBERING.withRecipe("paper")).hasMessageContaining("no history");
        assertThatThrownBy(() -> REMEMBERING.withHistory(2049)).hasMessageContaining("2048");
    }
}
