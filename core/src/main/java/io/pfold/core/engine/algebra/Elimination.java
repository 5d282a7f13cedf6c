package io.pfold.core.engine.algebra;

/**
 * Gaussian elimination with partial pivoting. Cross-validation solves some twenty systems a step, which makes this a
 * hot kernel: rows are separate arrays, so that the JIT vectorises the inner loop.
 */
public final class Elimination {
    /** So many pivots are taken off a row in one sweep, which spares reading and writing it for each. */
    private static final int PANEL = 4;

    private Elimination() {}

    /** Solves the system whose rows, each ending with b, are given and overwritten. An unknown without a pivot is 0. */
    public static double[] solve(double[][] rows) {
        int n = rows.length;
        for (int first = 0; first < n; first += PANEL) {
            int end = Math.min(n, first + PANEL);
            for (int k = first; k < end; k++) {
                double[] pivot = pivot(rows, k);
                for (int earlier = first; earlier < k; earlier++) {
                    subtract(pivot, pivot[earlier], rows[earlier], end);
                }
                eliminateInPanel(rows, k, end);
            }
            for (int i = end; i < n; i++) {
                subtractPanel(rows[i], rows, first);
            }
        }
        double[] x = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            x[i] = rows[i][i] == 0 ? 0 : (rows[i][n] - dot(rows[i], x, i + 1)) / rows[i][i];
        }
        return x;
    }

    /** Leaves each row's factor in the column that it clears. */
    private static void eliminateInPanel(double[][] rows, int k, int end) {
        double[] pivot = rows[k];
        double inverse = pivot[k] == 0 ? 0 : 1 / pivot[k];
        for (int i = k + 1; i < rows.length; i++) {
            double[] row = rows[i];
            row[k] *= inverse;
            for (int j = k + 1; j < end; j++) {
                row[j] -= row[k] * pivot[j];
            }
        }
    }

    private static void subtractPanel(double[] row, double[][] rows, int first) {
        double[] p0 = rows[first];
        double[] p1 = rows[first + 1];
        double[] p2 = rows[first + 2];
        double[] p3 = rows[first + 3];
        double f0 = row[first];
        double f1 = row[first + 1];
        double f2 = row[first + 2];
        double f3 = row[first + 3];
        for (int j = first + PANEL; j < row.length; j++) {
            row[j] = row[j] - f0 * p0[j] - f1 * p1[j] - f2 * p2[j] - f3 * p3[j];
        }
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
