package io.pfold.core.engine.kernel;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import java.util.concurrent.locks.LockSupport;

/**
 * Gets the vector kernel compiled while a program is still starting. Until then it runs on objects, a hundred times
 * slower, and later on it would queue for the compiler behind every other hot loop.
 */
public final class WarmUp {
    private static final int ROUNDS = 300; // Enough to get compiled; more would take a core from the job.
    private static final int CALLS = 8;
    private static final int FRAMES = 32;
    /** With a narrow last panel at any width. */
    private static final int FUNCTIONS = 56;

    private static final int ROWS = 24;

    private static final long PAUSE_NANOS = 2_000_000;

    private WarmUp() {}

    /** Starts a daemon thread that ends by itself within a few seconds. It does nothing without the vector backend. */
    public static void start() {
        if (ModuleLayer.boot().findModule(Kernels.VECTOR_MODULE).isPresent()) {
            Thread thread = new Thread(WarmUp::run, "pfold-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run() {
        Kernel kernel = Kernels.vectorKernel();
        if (kernel == null) {
            return;
        }
        float[] x = new float[TILE];
        float[][] terms = new float[FUNCTIONS / 2][TILE];
        int[] places = new int[TILE];
        TileProduct product = kernel.newProduct();
        TileProduct.Rows rows = (row, out, offset) -> kernel.multiply(x, x, out, offset);
        product.begin(ROWS, FUNCTIONS, false, new double[ROWS * FUNCTIONS]);
        for (int round = 0; round < ROUNDS; round++) {
            product.add(rows, rows, FRAMES + round % FRAMES);
            for (int call = 0; call < CALLS; call++) {
                kernel.scale(x, 0, 0, 1, x);
                kernel.copyVectors(x, places, x, places, FRAMES + call);
                kernel.multiplyDifference(x, x, x, x, x, 0);
                kernel.addCombination(terms, x, call % 2, 2 + (round + call) % (terms.length - 1), x, x);
                kernel.addDot(x, 0, x, x, 0);
                kernel.addDot(x, 0, x, x, 0);
                kernel.range(x, x, TILE - call);
                kernel.dot(x, x, TILE - call);
            }
            // Leaves the core to the compiler.
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }
}
