package io.pfold.jmh;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.kernel.TileProduct;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The tile product on ready-made rows, with its packing and its moves to double precision. */
public class Product extends Timed {
    private static final int ROWS_KEPT = 16;

    @Param({"107", "160", "207", "250"})
    public int functions;

    @Param({"vector", "scalar"})
    public String backend;

    private final float[][] values = new float[ROWS_KEPT][TILE];
    private final TileProduct.Rows rows =
            (row, out, offset) -> System.arraycopy(values[row % ROWS_KEPT], 0, out, offset, TILE);
    private TileProduct product;

    @Setup
    public void prepare() {
        Random random = new Random(1);
        for (float[] row : values) {
            for (int t = 0; t < TILE; t++) {
                row[t] = (float) random.nextGaussian();
            }
        }
        product = Kernels.select(backend, System.err::println).newProduct();
        product.begin(functions, functions + 1, false, new double[functions * (functions + 1)]);
    }

    @Benchmark
    public void tile(Work work) {
        product.add(rows, rows, TILE);
        work.fma += (long) functions * (functions + 1) * TILE;
    }
}
