package io.pfold.core.engine.kernel;

/**
 * The arithmetic of a pass. It works on rows: one function's values on a tile of {@link #TILE} frames. Short tiles are
 * padded, so no loop has a tail and a frame's value never depends on where in a tile it falls.
 */
public interface Kernel {
    /** Frames in a tile: enough to hide the cost of starting a loop, few enough for a packed panel to stay in L1. */
    int TILE = 256;

    /** {@code scalar}, or {@code vector-} and the width in bits. */
    String name();

    /** The values in a vector. */
    int lanes();

    /** out = (x[from…] − centre) · factor, clamped to [−1, 1]. */
    void scale(float[] x, int from, float centre, float factor, float[] out);

    /** Copies {@link #lanes} values from each of so many sources to its place, in order. */
    void copyVectors(float[] x, int[] sources, float[] out, int[] places, int count);

    /** out[offset…] = a · b. */
    void multiply(float[] a, float[] b, float[] out, int offset);

    /** out[offset…] = a · b − c · d. */
    void multiplyDifference(float[] a, float[] b, float[] c, float[] d, float[] out, int offset);

    /** sum += outer · Σ factors[k] rows[k], for k from {@code from} up to {@code to}, added in that order. */
    void addCombination(float[][] rows, float[] factors, int from, int to, float[] outer, float[] sum);

    /** Adds Σ a[from…] · b, spread over the {@link #lanes} values of {@code parts} from {@code at} on. */
    void addDot(float[] a, int from, float[] b, float[] parts, int at);

    /** Σ a · b over the first {@code count} values, which are a few thousand at most. */
    double dot(float[] a, float[] b, int count);

    /** The least and the greatest of a column's first {@code count} values x + veil. A veil is 0, or NaN to hide one. */
    float[] range(float[] x, float[] veil, int count);

    /** A product with buffers of its own, for one thread. */
    TileProduct newProduct();
}
