package io.pfold.core.engine.kernel;

/**
 * Adds up M(i, j) = Σ left(i, t) right(j, t) over tiles of frames t. Every matrix of the method is such a product. Sums
 * run in single precision for a few tiles and then move to double-precision totals.
 */
public abstract class TileProduct {
    private static final int TILES_PER_FLUSH = 8; // More is faster, and loses single-precision digits.

    /** Makes the rows of one side on demand, so that they are built right where they are used. */
    @FunctionalInterface
    public interface Rows {
        /** Writes {@link Kernel#TILE} values from {@code offset} on. */
        void write(int row, float[] out, int offset);
    }

    int rows;
    int columns;
    boolean symmetric;
    private double[] totals = new double[0];
    private int unflushed;

    TileProduct() {}

    /**
     * Starts a sum into {@code totals}, a row-major matrix.
     *
     * @param symmetric whether its leading square is symmetric, so that only the upper triangle need be computed
     */
    public final void begin(int rows, int columns, boolean symmetric, double[] totals) {
        this.rows = rows;
        this.columns = columns;
        this.symmetric = symmetric;
        this.totals = totals;
        unflushed = 0;
        prepare();
    }

    /** Adds a tile whose rows are zero after so many frames. */
    public final void add(Rows left, Rows right, int frames) {
        multiply(left, right, frames);
        if (++unflushed == TILES_PER_FLUSH) {
            flush(totals);
            unflushed = 0;
        }
    }

    /** Completes the totals. */
    public final void end() {
        if (unflushed > 0) {
            flush(totals);
        }
        if (symmetric) {
            for (int i = 1; i < rows; i++) {
                for (int j = 0; j < i; j++) {
                    totals[i * columns + j] = totals[j * columns + i];
                }
            }
        }
    }

    /** Sizes the buffers and zeroes the partial sums. */
    abstract void prepare();

    abstract void multiply(Rows left, Rows right, int frames);

    /** Moves the partial sums into the totals. */
    abstract void flush(double[] totals);
}
