package io.pfold.core.engine.algebra;

import io.pfold.core.engine.sums.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Forward selection of groups of functions in a least-squares problem A x = b. Each function that is taken adds a column
 * to the Cholesky factor of A, so only the entries of A in those columns and within a group are ever read.
 */
public final class ForwardSelection {
    /** The entries of the symmetric matrix A. */
    public interface Gram {
        double entry(int row, int column);
    }

    private final Gram gram;
    private final double[] rest;
    private final double leastPivot;
    private final List<double[]> factor = new ArrayList<>();

    /** A function whose square, beside those taken, is no more than {@code leastPivot} adds nothing. */
    public ForwardSelection(Gram gram, double[] b, double leastPivot) {
        this.gram = gram;
        rest = b.clone();
        this.leastPivot = leastPivot;
    }

    /** For rows that each end with b. */
    public static ForwardSelection of(double[][] rows) {
        return new ForwardSelection(
                (a, b) -> rows[b][a],
                Stream.of(rows).mapToDouble(row -> row[rows.length]).toArray(),
                0);
    }

    /** By how much some consecutive functions would lower the sum of squares, beside those taken. */
    public double gain(int first, int count) {
        double[][] block = new double[count][count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                block[a][b] = gram.entry(first + a, first + b);
                for (double[] column : factor) {
                    block[a][b] -= column[first + a] * column[first + b];
                }
                block[b][a] = block[a][b];
            }
        }
        return new ForwardSelection((a, b) -> block[a][b], Arrays.copyOfRange(rest, first, first + count), leastPivot)
                .take(0, count);
    }

    /** Takes some consecutive functions, and returns their gain. */
    public double take(int first, int count) {
        double gain = 0;
        for (int pivot = first; pivot < first + count; pivot++) {
            double[] column = new double[rest.length];
            for (int row = 0; row < column.length; row++) {
                column[row] = gram.entry(row, pivot);
            }
            for (double[] earlier : factor) {
                Elimination.subtract(column, earlier[pivot], earlier, 0);
            }
            if (column[pivot] > leastPivot) {
                double root = Math.sqrt(column[pivot]);
                double along = rest[pivot] / root;
                Totals.scale(column, 1 / root);
                Elimination.subtract(rest, along, column, 0);
                factor.add(column);
                gain += along * along;
            }
        }
        return gain;
    }
}
