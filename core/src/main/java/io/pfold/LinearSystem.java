package io.pfold;

import java.util.Arrays;

/** The equations A α = b of a step, and the coefficients α that pfold would take. Each array is a fresh copy. */
public final class LinearSystem {
    private final double[][] rows;

    LinearSystem(double[][] rows) {
        this.rows = rows;
    }

    /** {@return A, by rows. The functions are in the order of the basis: the constant, and then each term by rising degree} */
    public double[][] matrix() {
        return Arrays.stream(rows, 0, size())
                .map(row -> Arrays.copyOf(row, size()))
                .toArray(double[][]::new);
    }

    /** {@return b} */
    public double[] rightSide() {
        return Arrays.stream(rows, 0, size()).mapToDouble(row -> row[size()]).toArray();
    }

    /** {@return α, with the slight ridge that makes a singular system solvable} */
    public double[] coefficients() {
        return rows[size()].clone();
    }

    private int size() {
        return rows.length - 1;
    }

    @Override
    public String toString() {
        return "LinearSystem[" + size() + " functions]";
    }
}
