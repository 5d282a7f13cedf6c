package io.pfold.core.engine.algebra;

/**
 * Gaussian elimination with partial pivoting. Cross-validation solves some twenty systems a step, which makes this a
 * hot kernel: rows are separate arrays, so that the JIT vectorises the inner loop.
 */
public final class Elimination {
    private Elimination() {}

    /** Solves the system whose rows, each ending with b, are given and overwritten. An unknown without a pivot is 0. */
    public static double[] solve(double[][] rows) {
        int n = rows.length;
        for (int k = 0; k < n; k++) {
            double[] pivot = pivot(rows, k);
            if (pivot[k] != 0) {
                double inverse = 1 / pivot[k];
                for (int i = k + 1; i < n; i++) {
                    if (rows[i][k] != 0) {
                        subtract(rows[i], rows[i][k] * inverse, pivot, k + 1);
                    }
                }
            }
        }
        double[] x = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            x[i] = rows[i][i] == 0 ? 0 : (rows[i][n] - dot(rows[i], x, i + 1)) / rows[i][i];
        }
        return x;
    }

    private static double[] pivot(double[][] rows, int k) {
        int best = k;
        for (int i = k + 1; i < rows.length; i++) {
            if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
                best = i;
            }
        }
        double[] pivot = rows[best];
        rows[best] = rows[k];
        rows[k] = pivot;
        return pivot;
    }

    static void subtract(double[] row, double factor, double[] pivot, int from) {
        for (int j = from; j < row.length; j++) {
            row[j] -= factor * pivot[j];
        }
    }

    private static double dot(double[] row, double[] x, int from) {
        double sum = 0;
        for (int j = from; j < x.length; j++) {
            sum += row[j] * x[j];
        }
        return sum;
    }
}
