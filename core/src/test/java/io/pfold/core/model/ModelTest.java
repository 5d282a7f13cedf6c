package io.pfold.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"chebyshev exponential", "monomial sigmoid", "piecewise-linear exponential"})
    void theGradientIsThatOfFiniteDifferences(String plugins) throws IOException {
        Model model = load(plugins.substring(0, plugins.indexOf(' ')), plugins.substring(plugins.indexOf(' ') + 1));
        float h = 0x1p-12f;
        int steep = 0;
        for (float[] frame : frames(300)) {
            double[] gradient = model.gradient(frame);
            for (int c = 0; c < 2; c++) {
                float[][] around = {frame.clone(), frame, frame.clone()};
                around[0][c] -= h;
                around[2][c] += h;
                float[] q = model.evaluate(around);
                // With a kink nearby the two one-sided slopes differ, and the truth is one of them.
                double back = (q[1] - q[0]) / h;
                double forward = (q[2] - q[1]) / h;
                assertThat(gradient[c]).isBetween(Math.min(back, forward) - 2e-3, Math.max(back, forward) + 2e-3);
                steep += Math.abs(gradient[c]) > 0.05 ? 1 : 0;
            }
        }
        assertThat(steep).isGreaterThan(100);
    }

    @Test
    void framesAloneOnManyThreadsGetTheBitsOfAnArray() throws IOException {
        Model model = load("chebyshev", "exponential");
        float[][] frames = frames(2500);
        float[] alone = new float[frames.length];
        IntStream.range(0, frames.length).parallel().forEach(t -> alone[t] = model.evaluate(frames[t]));
        assertThat(model.evaluate(frames)).isEqualTo(alone);
        assertThat(model.evaluate(Arrays.copyOf(frames, 3), new int[] {1, 0, 2}))
                .containsExactly(0, alone[1], 1);
    }

    @Test
    void theModelOfAFitTakesItsFramesAndGivesItsBits() throws IOException {
        Random random = new Random(3);
        float[][] frames = new float[5000][];
        int[] labels = new int[frames.length];
        float x = 0;
        for (int t = 0; t < frames.length; t++) {
            x = (float) (0.95 * x + 0.3 * random.nextGaussian());
            frames[t] = new float[] {7, x, random.nextFloat()};
            labels[t] = x < -1 ? 1 : x > 1 ? 2 : 0;
        }
        CommittorResult result = new CommittorEstimator().fit(new float[][][] {frames}, new int[][] {labels});
        result.model().save(folder.resolve("fitted"));
        Model model = Model.load(folder.resolve("fitted"));
        assertThat(model.cvs()).containsExactly("c1", "c2", "c3");
        assertThat(model.evaluate(frames, labels)).isEqualTo(result.committor());
        assertThat(model.gradient(new float[] {7, 0, 0.5f})[1]).isPositive();
    }

    @Test
    void savingGivesTheSameFile() throws IOException {
        load("chebyshev", "exponential").save(folder.resolve("copy"));
        assertThat(folder.resolve("copy")).hasSameBinaryContentAs(folder.resolve(SavedModel.FILE));
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void wrongFramesAreRefused() throws IOException {
        Model model = load("chebyshev", "exponential");
        assertThatThrownBy(() -> model.evaluate(new float[3])).hasMessageContaining("in this order: x, y");
        assertThatThrownBy(() -> model.gradient(new float[] {0, Float.NaN})).hasMessageContaining("y is NaN");
        assertThatThrownBy(() -> model.evaluate(frames(2), new int[] {0, 3})).hasMessageContaining("Label 1 is 3");
        assertThatThrownBy(() -> model.evaluate(frames(2), new int[1])).hasMessageContaining("1 labels for 2");
    }

    private Model load(String family, String envelope) throws IOException {
        return Model.load(Files.write(
                folder.resolve(SavedModel.FILE), Samples.model(family, envelope).toBytes()));
    }

    /** Some lie outside the ranges of the model. */
    private static float[][] frames(int count) {
        Random random = new Random(2);
        return Stream.generate(() -> new float[] {(float) random.nextGaussian(), (float) random.nextGaussian()})
                .limit(count)
                .toArray(float[][]::new);
    }
}
