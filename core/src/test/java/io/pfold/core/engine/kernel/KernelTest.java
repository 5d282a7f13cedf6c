package io.pfold.core.engine.kernel;

import static io.pfold.core.engine.kernel.Kernel.TILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KernelTest {
    private final Kernel vector = Kernels.select("vector", unused -> {});
    private final Kernel scalar = Kernels.select("scalar", unused -> {});

    @Example
    void eachBackendIsTheOneAskedFor() {
        assertThat(vector.name()).matches("vector-(128|256|512|1024|2048)");
        assertThat(vector.lanes() * Float.SIZE).isLessThanOrEqualTo(Integer.getInteger("pfold.mostBits", 2048));
        assertThat(scalar.name()).isEqualTo("scalar");
        assertThat(Kernels.select("auto", unused -> {})).isSameAs(vector);
        assertThatThrownBy(() -> Kernels.select("gpu", unused -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("auto, vector or scalar");
    }

    /** One product serves all sizes, large and small in turn, so that leftovers in its buffers would show. */
    @Example
    void bothProductsMatchDoublePrecisionAtEverySize() {
        Random random = new Random(1);
        for (Kernel kernel : List.of(vector, scalar)) {
            TileProduct product = kernel.newProduct();
            for (int k = 1; k <= 70; k++) {
                int size = k % 2 == 0 ? k / 2 : 71 - k / 2 - 1;
                check(product, size, size % 9 == 0 ? 19 : 1, false, random);
                check(product, size, 1, true, random);
            }
            check(product, 207, 2, false, random);
        }
    }

    @Property(seed = "1", tries = 20)
    void rowOperationsGiveTheSameBits(@ForAll long seed) {
        float[][] x = rows(4, 1, new Random(seed));
        List<BiConsumer<Kernel, float[]>> operations = List.of(
                (kernel, out) -> kernel.scale(out.clone(), 3, 0.3f, 0.7f, out),
                (kernel, out) -> kernel.multiply(x[0], x[1], out, 5),
                (kernel, out) -> kernel.multiplyDifference(x[0], x[1], x[2], x[3], out, 3),
                (kernel, out) -> kernel.addCombination(x, x[3], 1, 4, x[0], out));
        for (BiConsumer<Kernel, float[]> operation : operations) {
            float[] start = rows(1, 2, new Random(seed + 1))[0];
            float[] first = start.clone();
            float[] second = start.clone();
            operation.accept(vector, first);
            operation.accept(scalar, second);
            assertThat(first).isEqualTo(second).isNotEqualTo(start);
        }
    }

    @Property(seed = "1", tries = 20)
    void aDotProductIsSpreadOverTheLanes(@ForAll long seed) {
        float[][] x = rows(2, 2, new Random(seed));
        double expected = IntStream.range(0, TILE)
                .mapToDouble(t -> (double) x[0][7 + t] * x[1][t])
                .sum();
        for (Kernel kernel : List.of(vector, scalar)) {
            float[] parts = new float[2 + kernel.lanes()];
            kernel.addDot(x[0], 7, x[1], parts, 2);
            kernel.addDot(x[0], 7, x[1], parts, 2);
            assertThat(IntStream.range(2, parts.length)
                            .mapToDouble(lane -> parts[lane])
                            .sum())
                    .isCloseTo(2 * expected, within(1e-3));
        }
    }

    @Example
    void aDotProductHoldsAtEveryLength() {
        float[][] x = rows(2, 1, new Random(1));
        for (int count = 0; count <= 100; count++) {
            double expected = IntStream.range(0, count)
                    .mapToDouble(t -> (double) x[0][t] * x[1][t])
                    .sum();
            for (Kernel kernel : List.of(vector, scalar)) {
                assertThat(kernel.dot(x[0], x[1], count)).isCloseTo(expected, within(1e-4));
            }
        }
    }

    @Example
    void aRangeSkipsVeiledValuesAtEveryLength() {
        Random random = new Random(1);
        float[] x = rows(1, 1, random)[0];
        float[] veil = new float[TILE];
        for (int t = 0; t < TILE; t++) {
            veil[t] = random.nextBoolean() ? 0 : Float.NaN;
        }
        for (int count = 0; count <= 70; count++) {
            DoubleSummaryStatistics shown = IntStream.range(0, count)
                    .filter(t -> veil[t] == 0)
                    .mapToDouble(t -> x[t])
                    .summaryStatistics();
            for (Kernel kernel : List.of(vector, scalar)) {
                assertThat(kernel.range(x, veil, count))
                        .containsExactly((float) shown.getMin(), (float) shown.getMax());
            }
        }
    }

    private static void check(TileProduct product, int size, int tiles, boolean symmetric, Random random) {
        float[][] right = rows(size + 1, tiles, random);
        float[][] left = symmetric ? right : rows(size, tiles, random);
        int frames = tiles * TILE - random.nextInt(TILE);
        Arrays.stream(right).forEach(row -> Arrays.fill(row, frames, row.length, 0));
        double[] totals = new double[size * (size + 1)];
        product.begin(size, size + 1, symmetric, totals);
        for (int tile = 0; tile < tiles; tile++) {
            int from = tile * TILE;
            product.add(
                    (row, out, offset) -> System.arraycopy(left[row], from, out, offset, TILE),
                    (row, out, offset) -> System.arraycopy(right[row], from, out, offset, TILE),
                    Math.min(TILE, frames - from));
        }
        product.end();
        double[] expected = new double[totals.length];
        for (int at = 0; at < expected.length; at++) {
            for (int t = 0; t < tiles * TILE; t++) {
                expected[at] += (double) left[at / (size + 1)][t] * right[at % (size + 1)][t];
            }
        }
        assertThat(totals).as("size %d", size).containsExactly(expected, within(2e-6 * tiles * TILE));
    }

    private static float[][] rows(int count, int tiles, Random random) {
        float[][] rows = new float[count][tiles * TILE];
        for (float[] row : rows) {
            for (int t = 0; t < row.length; t++) {
                row[t] = (float) random.nextGaussian();
            }
        }
        return rows;
    }
}
