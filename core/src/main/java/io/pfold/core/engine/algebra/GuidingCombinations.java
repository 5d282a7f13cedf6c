package io.pfold.core.engine.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Canonical correlation of changes: the combinations of some functions whose changes over a pair follow those of other,
 * guiding functions most closely.
 */
public final class GuidingCombinations {
    private static final double LEAST_CORRELATION = 1e-3; // Higher drops noise, and weak guides too.

    private GuidingCombinations() {}

    /**
     * Finds at most {@code count} combinations, closest first.
     *
     * @param change Σ Δf Δf, laid out as a system
     * @param guides how many functions at the start are the guides; the rest are combined
     */
    public static List<float[]> solve(int size, double[] change, int guides, int count) {
        int[] leading = moving(change, size, 0, guides);
        int[] following = moving(change, size, guides, size);
        if (leading.length == 0 || following.length == 0) {
            return List.of();
        }
        DMatrixRMaj cross = CommonOps_DDRM.mult(
                Pencil.whitening(correlations(change, size, leading, leading)),
                correlations(change, size, leading, following),
                null);
        DMatrixRMaj explained = CommonOps_DDRM.multTransA(cross, cross, null);
        List<float[]> found = new ArrayList<>();
        for (DMatrixRMaj direction :
                Pencil.largest(explained, correlations(change, size, following, following), count, LEAST_CORRELATION)) {
            float[] coefficients = new float[size];
            for (int a = 0; a < following.length; a++) {
                coefficients[following[a]] =
                        (float) (direction.get(a) / Math.sqrt(diagonal(change, size, following[a])));
            }
            found.add(coefficients);
        }
        return found;
    }

    private static double diagonal(double[] change, int size, int i) {
        return change[i * (size + 2)];
    }

    private static int[] moving(double[] change, int size, int from, int to) {
        return IntStream.range(from, to)
                .filter(i -> diagonal(change, size, i) > 0)
                .toArray();
    }

    private static DMatrixRMaj correlations(double[] change, int size, int[] rows, int[] columns) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.length, columns.length);
        for (int a = 0; a < rows.length; a++) {
            for (int b = 0; b < columns.length; b++) {
                double scale = Math.sqrt(diagonal(change, size, rows[a]) * diagonal(change, size, columns[b]));
                matrix.set(a, b, change[rows[a] * (size + 1) + columns[b]] / scale);
            }
        }
        return matrix;
    }
}
