package io.pfold.core.engine.kernel;

import static io.pfold.core.engine.kernel.Kernel.TILE;
import static io.pfold.core.engine.kernel.RegisterBlocks.NARROW_ROWS;
import static io.pfold.core.engine.kernel.RegisterBlocks.PANEL;
import static io.pfold.core.engine.kernel.RegisterBlocks.ROWS;
import static io.pfold.core.engine.kernel.RegisterBlocks.STRIDE;

import java.util.Arrays;

/**
 * The tile product as a sum of outer products. The left side stays as it is built, row by row, since it is only
 * broadcast. The right side is built a panel at a time and turned frame-major, and that panel stays in L1 while the left
 * side streams past. Rows and columns past the edge hold leftovers, whose sums are never read.
 */
final class VectorProduct extends TileProduct {
    private static final int PACKED_AT_ONCE = 4; // More saves loops, and takes cache.

    private static final int LANES = PANEL / 2;

    /** So few columns after the last whole vector are cheaper as dot products than as a vector of their own. */
    private static final int MOST_IN_TAIL = PANEL / 8;

    private final Kernel kernel;
    private final float[] unpacked = new float[PACKED_AT_ONCE * STRIDE];
    private final float[] panel = new float[TILE * PANEL];
    private float[] leftRows = new float[0];
    /** Panel after panel, each {@code paddedRows} × PANEL. */
    private float[] partial = new float[0];

    private float[] tailParts = new float[0];
    private int packedColumns;
    private int paddedRows;
    /** Whether the partial sums are all zero, as they are unless a sum was abandoned. */
    private boolean clean;

    VectorProduct(Kernel kernel) {
        this.kernel = kernel;
    }

    @Override
    void prepare() {
        paddedRows = Math.max(roundUp(rows, ROWS), roundUp(rows, NARROW_ROWS));
        packedColumns = columns % LANES <= MOST_IN_TAIL ? columns - columns % LANES : columns;
        int partialSize = paddedRows * roundUp(packedColumns, PANEL);
        tailParts = new float[(columns - packedColumns) * rows * LANES];
        if (leftRows.length < paddedRows * STRIDE) {
            leftRows = new float[paddedRows * STRIDE];
        }
        if (partial.length < partialSize) {
            partial = new float[partialSize];
        }
        if (!clean) {
            Arrays.fill(partial, 0);
        }
    }

    @Override
    void multiply(Rows left, Rows right, int frames) {
        clean = false;
        for (int i = 0; i < rows; i++) {
            left.write(i, leftRows, i * STRIDE);
        }
        for (int first = 0; first < packedColumns; first += PANEL) {
            fillPanel(right, first);
            multiplyPanel(first, frames);
        }
        for (int column = packedColumns; column < columns; column++) {
            right.write(column, unpacked, 0);
            for (int i = 0; i < rows; i++) {
                kernel.addDot(leftRows, i * STRIDE, unpacked, tailParts, ((column - packedColumns) * rows + i) * LANES);
            }
        }
    }

    private void fillPanel(Rows right, int first) {
        int width = Math.min(PANEL, packedColumns - first);
        for (int lane = 0; lane < width; lane += PACKED_AT_ONCE) {
            for (int k = 0; k < Math.min(PACKED_AT_ONCE, width - lane); k++) {
                right.write(first + lane + k, unpacked, k * STRIDE);
            }
            pack(unpacked, panel, lane);
        }
    }

    private static void pack(float[] rows, float[] panel, int lane) {
        for (int t = 0; t < TILE; t++) {
            panel[t * PANEL + lane] = rows[t];
            panel[t * PANEL + lane + 1] = rows[t + STRIDE];
            panel[t * PANEL + lane + 2] = rows[t + 2 * STRIDE];
            panel[t * PANEL + lane + 3] = rows[t + 3 * STRIDE];
        }
    }

    private void multiplyPanel(int first, int frames) {
        int end = rowsAgainst(first);
        if (packedColumns - first > LANES) {
            for (int i = 0; i < end; i += ROWS) {
                RegisterBlocks.multiply(leftRows, i * STRIDE, panel, frames, partial, first * paddedRows + i * PANEL);
            }
        } else {
            for (int i = 0; i < end; i += NARROW_ROWS) {
                RegisterBlocks.multiplyNarrow(
                        leftRows, i * STRIDE, panel, frames, partial, first * paddedRows + i * PANEL);
            }
        }
    }

    private int rowsAgainst(int firstColumn) {
        return symmetric ? Math.min(rows, firstColumn + PANEL) : rows;
    }

    @Override
    void flush(double[] totals) {
        for (int part = 0; part < tailParts.length; part++) {
            totals[part / LANES % rows * columns + packedColumns + part / LANES / rows] += tailParts[part];
        }
        Arrays.fill(tailParts, 0);
        for (int first = 0; first < packedColumns; first += PANEL) {
            int end = rowsAgainst(first);
            int at = first * paddedRows;
            if (packedColumns - first >= PANEL) {
                for (int i = 0; i < end; i++) {
                    addWholeRow(partial, at + i * PANEL, totals, i * columns + first);
                }
            } else {
                addNarrow(at, end, totals, first);
            }
            // Whole blocks of rows were multiplied.
            Arrays.fill(partial, at, at + Math.min(paddedRows, end + NARROW_ROWS) * PANEL, 0);
        }
        clean = true;
    }

    /** Written out, since a loop this short is all prologue. */
    private static void addWholeRow(float[] sums, int from, double[] totals, int to) {
        for (int j = 0; j < PANEL; j += 4) {
            totals[to + j] += sums[from + j];
            totals[to + j + 1] += sums[from + j + 1];
            totals[to + j + 2] += sums[from + j + 2];
            totals[to + j + 3] += sums[from + j + 3];
        }
    }

    private void addNarrow(int at, int end, double[] totals, int first) {
        for (int i = 0; i < end; i++) {
            for (int j = 0; j < packedColumns - first; j++) {
                totals[i * columns + first + j] += partial[at + i * PANEL + j];
            }
        }
    }

    private static int roundUp(int count, int multiple) {
        return (count + multiple - 1) / multiple * multiple;
    }
}
