package io.pfold.core.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Solves Σ Δf Δf α = μ Σ f f α on centred functions: the combinations that change least for their spread. */
public final class SlowCombinations {
    private static final double LEAST_RIDGE = 1e-5;
    /** A function whose variance is below this share of its mean square is a constant. */
    private static final double CONSTANT = 1e-6;

    /**
     * A combination with mean 0 and variance 1.
     *
     * @param change μ, its mean squared change over a pair
     */
    public record Combination(float[] coefficients, double change) {}

    private SlowCombinations() {}

    /**
     * Finds at most {@code count} combinations, slowest first. Function 0 must be the constant, and both matrices are laid
     * out as systems, with one more column than rows.
     */
    public static List<Combination> solve(int size, double[] spread, double[] change, int count) {
        int columns = size + 1;
        double pairs = spread[0];
        double[] mean = new double[size];
        Arrays.setAll(mean, i -> spread[i] / pairs);
        double[] variance = new double[size];
        Arrays.setAll(variance, i -> spread[i * columns + i] / pairs - mean[i] * mean[i]);
        int[] kept = IntStream.range(1, size)
                .filter(i -> variance[i] > CONSTANT * (variance[i] + mean[i] * mean[i]))
                .toArray();
        int n = kept.length;
        if (n == 0) {
            return List.of();
        }
        DMatrixRMaj covariance = new DMatrixRMaj(n, n);
        DMatrixRMaj moves = new DMatrixRMaj(n, n);
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                int i = kept[a];
                int j = kept[b];
                double scale = 1 / Math.sqrt(variance[i] * variance[j]);
                covariance.set(a, b, (spread[i * columns + j] / pairs - mean[i] * mean[j]) * scale);
                moves.set(a, b, change[i * columns + j] / pairs * scale);
            }
        }
        List<Combination> found = new ArrayList<>();
        for (DMatrixRMaj direction : widest(covariance, moves, count)) {
            double norm = quadratic(covariance, direction);
            float[] coefficients = new float[size];
            double constant = 0;
            for (int a = 0; a < n; a++) {
                coefficients[kept[a]] = (float) (direction.get(a) / Math.sqrt(norm * variance[kept[a]]));
                constant -= coefficients[kept[a]] * mean[kept[a]];
            }
            coefficients[0] = (float) constant;
            found.add(new Combination(coefficients, quadratic(moves, direction) / norm));
        }
        return found;
    }

    /** The problem turned over, to the largest spread for a given change, so that repeated functions come last. */
    private static List<DMatrixRMaj> widest(DMatrixRMaj covariance, DMatrixRMaj moves, int count) {
        int n = covariance.numRows;
        DMatrixRMaj whiten = inverseFactor(moves);
        DMatrixRMaj half = CommonOps_DDRM.mult(whiten, covariance, null);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(CommonOps_DDRM.multTransB(half, whiten, null))) {
            return List.of();
        }
        // No real combination changes by more than four times its variance: the others are repeats.
        return IntStream.range(0, n)
                .boxed()
                .filter(k -> eigen.getEigenvalue(k).real > 0.2)
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .limit(count)
                .map(k -> CommonOps_DDRM.multTransA(whiten, eigen.getEigenVector(k), null))
                .toList();
    }

    /** The inverse of the Cholesky factor, with the least ridge that rounding allows. */
    private static DMatrixRMaj inverseFactor(DMatrixRMaj moves) {
        int n = moves.numRows;
        for (double ridge = LEAST_RIDGE; ridge < 1e6; ridge *= 10) {
            DMatrixRMaj padded = moves.copy();
            for (int i = 0; i < n; i++) {
                padded.add(i, i, ridge * (moves.get(i, i) + 1e-3));
            }
            CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(n, true);
            if (cholesky.decompose(padded)) {
                DMatrixRMaj lower = cholesky.getT(null);
                TriangularSolver_DDRM.invertLower(lower.data, n);
                return lower;
            }
        }
        throw new IllegalStateException("The sums of a basis are not finite");
    }

    private static double quadratic(DMatrixRMaj matrix, DMatrixRMaj vector) {
        return CommonOps_DDRM.dot(vector, CommonOps_DDRM.mult(matrix, vector, null));
    }
}
