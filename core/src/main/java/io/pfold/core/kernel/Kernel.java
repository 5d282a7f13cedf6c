package io.pfold.core.kernel;

/**
 * The arithmetic of a pass. It works on rows: one function's values on a tile of {@link #TILE} frames. Short tiles are
 * padded, so no loop has a tail and a frame's value never depends on where in a tile it falls.
 */
public interface Kernel {
    /** Frames in a tile: enough to hide the cost of starting a loop, few enough for a packed panel to stay in L1. */
    int TILE = 256;

    /** {@code scalar}, or {@code vector-} and the width in bits. */
    String name();

    /** x = (x − centre) · factor, clamped to [−1, 1]. */
    void scale(float[] x, float centre, float factor);

    /** out[offset…] = a · b. */
    void multiply(float[] a, float[] b, float[] out, int offset);

    /** out[offset…] = a · b − c · d. */
    void multiplyDifference(float[] a, float[] b, float[] c, float[] d, float[] out, int offset);

    /** sum += factor · x. */
    void addScaled(float[] x, float factor, float[] sum);

    /** sum += a · b. */
    void addProduct(float[] a, float[] b, float[] sum);

    /** Σ a · b. It may overwrite a. */
    float dot(float[] a, float[] b);

    /** A product with buffers of its own, for one thread. */
    TileProduct newProduct();
}
