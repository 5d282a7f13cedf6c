package io.pfold.core.engine.step;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import io.pfold.core.engine.kernel.Kernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rows of a basis on one tile of frames. Function j is {@code outer(j)} times {@code inner(j)}. */
public final class BasisTile {
    private static final float[] ZEROS = new float[TILE];

    private final Kernel kernel;
    private final Picker picker;
    private final float[] x = new float[Picker.ROOM];
    private final float[] mask = new float[Picker.ROOM];
    private float[][] rows = new float[0][];
    private float[][] maskedRows = new float[0][];
    private float[][] familyRows = new float[0][];
    private boolean[] isOuter = new boolean[0];
    private int[] outer = new int[0];
    private int[] inner = new int[0];
    private int rowCount;

    public BasisTile(Kernel kernel) {
        this.kernel = kernel;
        picker = new Picker(kernel);
    }

    /** Makes room for a basis. */
    public void prepare(Basis basis) {
        outer = basis.outer();
        inner = basis.inner();
        rowCount = basis.rows();
        if (rows.length < rowCount) {
            rows = new float[rowCount][TILE];
            maskedRows = new float[rowCount][];
            familyRows = new float[rowCount][];
            isOuter = new boolean[rowCount];
            Arrays.fill(rows[0], 1);
        }
        Arrays.fill(isOuter, false);
        for (int row : outer) {
            isOuter[row] = true;
            if (maskedRows[row] == null) {
                maskedRows[row] = new float[TILE];
            }
        }
    }

    /**
     * Evaluates the rows at {@code count} frames. Functions are zero past them.
     *
     * @param frames lists them from {@code from} on; if null, they are the consecutive frames from {@code from} on
     */
    public void load(BoundBasis bound, int @Nullable [] frames, int from, int count) {
        boolean picked = frames != null && !picker.choose(frames, from, count, bound.columns.length);
        int first = frames == null || picked ? from : frames[from];
        loadRows(bound, picked, first, count);
        loadMask(bound.mask, picked, first, count);
    }

    private void loadRows(BoundBasis bound, boolean picked, int from, int count) {
        int row = 1;
        for (int k = 0; k < bound.columns.length; k++) {
            if (!picked && count == TILE) {
                kernel.scale(bound.columns[k], from, bound.centres[k], bound.scales[k], x);
            } else {
                read(bound.columns[k], picked, from, count, x);
                kernel.scale(x, 0, bound.centres[k], bound.scales[k], x);
            }
            System.arraycopy(rows, row, familyRows, 0, bound.degrees[k]);
            bound.family.evaluate(x, TILE, bound.degrees[k], familyRows);
            row += bound.degrees[k];
        }
    }

    private void loadMask(float @Nullable [] column, boolean picked, int from, int count) {
        if (column != null) {
            read(column, picked, from, count, mask);
        } else {
            gather(rows[0], null, 0, count, mask);
        }
        for (int row = 0; row < rowCount; row++) {
            if (isOuter[row]) {
                kernel.multiply(rows[row], mask, maskedRows[row], 0);
            }
        }
    }

    private void read(float[] column, boolean picked, int from, int count, float[] row) {
        if (picked) {
            picker.copy(column, row);
        } else {
            gather(column, null, from, count, row);
        }
    }

    public float[] outer(int function) {
        return maskedRows[outer[function]];
    }

    public float[] inner(int function) {
        return rows[inner[function]];
    }

    /** Fills a row with the values at the listed frames, and zeros after them. */
    public static void gather(float[] column, int @Nullable [] frames, int from, int count, float[] row) {
        if (frames == null) {
            System.arraycopy(column, from, row, 0, count);
        } else {
            for (int t = 0; t < count; t++) {
                row[t] = column[frames[from + t]];
            }
        }
        clearFrom(count, row);
    }

    static void clearFrom(int count, float[] row) {
        System.arraycopy(ZEROS, 0, row, count, TILE - count);
    }
}
