package io.pfold.core.kernel;

import static io.pfold.core.kernel.Kernel.TILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.InputException;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KernelTest {
    private final Kernel vector = Kernels.select("vector", unused -> {});
    private final Kernel scalar = Kernels.select("scalar", unused -> {});

    @Example
    void eachBackendIsTheOneAskedFor() {
        assertThat(vector.name()).matches("vector-(128|256|512|1024|2048)");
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
                (kernel, out) -> kernel.scale(out, 0.3f, 0.7f),
                (kernel, out) -> kernel.multiply(x[0], x[1], out, 5),
                (kernel, out) -> kernel.multiplyDifference(x[0], x[1], x[2], x[3], out, 3),
                (kernel, out) -> kernel.addScaled(x[0], 1.7f, out),
                (kernel, out) -> kernel.addProduct(x[0], x[1], out));
        for (BiConsumer<Kernel, float[]> operation : operations) {
            float[] start = rows(1, 2, new Random(seed + 1))[0];
            float[] first = start.clone();
            float[] second = start.clone();
            operation.accept(vector, first);
            operation.accept(scalar, second);
            assertThat(first).isEqualTo(second).isNotEqualTo(start);
        }
    }

    private static void check(TileProduct product, int size, int tiles, boolean symmetric, Random random) {
        float[][] right = rows(size + 1, tiles, random);
        float[][] left = symmetric ? right : rows(size, tiles, random);
        double[] totals = new double[size * (size + 1)];
        product.begin(size, size + 1, symmetric, totals);
        for (int tile = 0; tile < tiles; tile++) {
            int from = tile * TILE;
            product.add(
                    (row, out, offset) -> System.arraycopy(left[row], from, out, offset, TILE),
                    (row, out, offset) -> System.arraycopy(right[row], from, out, offset, TILE));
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
