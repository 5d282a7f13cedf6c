package io.pfold.core.engine.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Finds the combination with mean 0 in A and 1 in B that has the least mean squared change plus priced variance. */
public final class Discriminant {
    private static final double LEAST_COST = 1e-7; // Higher is steadier, and blurs the best direction.

    private Discriminant() {}

    /**
     * Function 0 must be the constant, and the matrices are laid out as systems, with one more column than rows.
     *
     * @param change Σ Δf Δf
     * @param inA Σ f f over the pairs that start in A
     * @param within the price of the variance within each state
     * @return the coefficients, unless no function tells the states apart
     */
    public static Optional<float[]> solve(int size, double[] change, double[] inA, double[] inB, double within) {
        if (size < 2 || inA[0] == 0 || inB[0] == 0) {
            return Optional.empty();
        }
        int n = size - 1;
        DMatrixRMaj cost = new DMatrixRMaj(n, n);
        for (int i = 1; i < size; i++) {
            for (int j = 1; j < size; j++) {
                double variance = covariance(inA, size, i, j) + covariance(inB, size, i, j);
                cost.set(i - 1, j - 1, change[i * (size + 1) + j] / (inA[0] + inB[0]) + within * variance);
            }
        }
        double[] scales = new double[n];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.max(LEAST_COST, cost.get(i, i))));
        CommonOps_DDRM.multRows(scales, cost);
        CommonOps_DDRM.multCols(cost, scales);
        DMatrixRMaj apart = new DMatrixRMaj(n, 1);
        Arrays.setAll(apart.data, i -> scales[i] * (inB[i + 1] / inB[0] - inA[i + 1] / inA[0]));
        DMatrixRMaj whiten = Pencil.whitening(cost);
        DMatrixRMaj direction = CommonOps_DDRM.multTransA(whiten, CommonOps_DDRM.mult(whiten, apart, null), null);
        double distance = CommonOps_DDRM.dot(direction, apart);
        if (!(distance > LEAST_COST)) {
            return Optional.empty();
        }
        float[] coefficients = new float[size];
        double meanInA = 0;
        for (int i = 1; i < size; i++) {
            coefficients[i] = (float) (direction.get(i - 1) * scales[i - 1] / distance);
            meanInA += coefficients[i] * inA[i] / inA[0];
        }
        coefficients[0] = (float) -meanInA;
        return Optional.of(coefficients);
    }

    private static double covariance(double[] sums, int size, int i, int j) {
        return (sums[i * (size + 1) + j] - sums[i] * sums[j] / sums[0]) / sums[0];
    }
}
