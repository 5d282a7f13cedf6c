package io.pfold.plugins.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.InputException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MinimumImageTest {
    private static final int FRAMES = 9;
    private static final int IMAGES = 7;

    enum Shape {
        RECTANGULAR,
        TRIANGULAR,
        ANY_ORIENTATION
    }

    /** Skewing adds whole box vectors to one another: the lattice, and so the answer, stays that of the mild box. */
    @Property(seed = "5", tries = 600)
    void agreesWithTryingEveryImage(@ForAll long seed, @ForAll Shape shape, @ForAll boolean skewed) {
        Random random = new Random(seed);
        float[][] in = new float[15][FRAMES];
        double[] expected = new double[FRAMES];
        int open = random.nextBoolean() ? 0 : random.nextInt(8);
        for (int f = 0; f < FRAMES; f++) {
            float[][] box = mildBox(shape, f == 4 ? random.nextInt(8) : open, random);
            for (int i = 0; i < 6; i++) {
                in[i][f] = 5 * random.nextFloat() * (f % 2 == 0 ? 1 : 0.3f);
            }
            expected[f] = tryEveryImage(box, in[3][f] - in[0][f], in[4][f] - in[1][f], in[5][f] - in[2][f]);
            for (int round = 0; skewed && open == 0 && f != 4 && round < 4; round++) {
                int to = random.nextInt(3);
                int from = (to + 1 + random.nextInt(2)) % 3;
                int times = shape == Shape.TRIANGULAR && from > to ? 0 : random.nextInt(13) - 6;
                for (int axis = 0; axis < 3; axis++) {
                    box[to][axis] += times * box[from][axis];
                }
            }
            for (int i = 0; i < 9; i++) {
                in[6 + i][f] = box[i / 3][i % 3];
            }
        }
        float[] out = new float[FRAMES];
        Measures.distance(in, FRAMES, out);
        for (int f = 0; f < FRAMES; f++) {
            assertThat((double) out[f]).as("frame %d", f).isCloseTo(expected[f], within(1e-5));
        }
    }

    @Test
    void nanStaysNan() {
        for (float tilt : new float[] {0, 1}) {
            for (int bad = 0; bad < 15; bad++) {
                float[] frame = {0, 0, 0, 0.1f, 0.1f, 0.1f, 3, 0, 0, tilt, 3, 0, 0, 0, 3};
                frame[bad] = Float.NaN;
                assertThat(distance(frame)).as("value %d", bad).isNaN();
            }
        }
    }

    @Test
    void refusesAFlatBox() {
        assertThatThrownBy(() -> distance(0, 0, 0, 1, 1, 1, 3, 0, 0, 0, 3, 0, 1, 1, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("flat");
    }

    private static float distance(float... frame) {
        float[][] in = new float[frame.length][];
        for (int i = 0; i < frame.length; i++) {
            in[i] = new float[] {frame[i]};
        }
        float[] out = new float[1];
        Measures.distance(in, 1, out);
        return out[0];
    }

    /** Values are multiples of 1/64, so that skewing is exact. Each bit of {@code open} removes one vector. */
    private static float[][] mildBox(Shape shape, int open, Random random) {
        float[][] box = new float[3][3];
        for (int v = 0; v < 3; v++) {
            for (int axis = 0; axis < 3 && (open >> v & 1) == 0; axis++) {
                if (axis == v) {
                    box[v][axis] = (160 + random.nextInt(300)) / 64f;
                } else if (shape == Shape.ANY_ORIENTATION || (shape == Shape.TRIANGULAR && axis < v)) {
                    box[v][axis] = (random.nextInt(129) - 64) / (shape == Shape.TRIANGULAR ? 32f : 64f);
                }
            }
        }
        return box;
    }

    private static double tryEveryImage(float[][] box, double... d) {
        double best = Double.POSITIVE_INFINITY;
        for (int i = -IMAGES; i <= IMAGES; i++) {
            for (int j = -IMAGES; j <= IMAGES; j++) {
                for (int k = -IMAGES; k <= IMAGES; k++) {
                    double square = 0;
                    for (int axis = 0; axis < 3; axis++) {
                        double x = d[axis] + (i * box[0][axis] + j * box[1][axis] + k * box[2][axis]);
                        square += x * x;
                    }
                    best = Math.min(best, square);
                }
            }
        }
        return Math.sqrt(best);
    }
}
