package io.pfold.core.engine.algebra;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The symmetric problem N v = λ D v, where D is a sum of squares that may be singular. */
final class Pencil {
    private static final double LEAST_RIDGE = 1e-5; // Higher is steadier, and shrinks the solution more.

    private Pencil() {}

    /** The vectors of the largest eigenvalues above {@code least}, largest first. D should have a diagonal near 1. */
    static List<DMatrixRMaj> largest(DMatrixRMaj numerator, DMatrixRMaj denominator, int count, double least) {
        int n = numerator.numRows;
        DMatrixRMaj whiten = whitening(denominator);
        DMatrixRMaj half = CommonOps_DDRM.mult(whiten, numerator, null);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(CommonOps_DDRM.multTransB(half, whiten, null))) {
            return List.of();
        }
        return IntStream.range(0, n)
                .boxed()
                .filter(k -> eigen.getEigenvalue(k).real > least)
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .limit(count)
                .map(k -> CommonOps_DDRM.multTransA(whiten, eigen.getEigenVector(k), null))
                .toList();
    }

    /** The inverse of the Cholesky factor, with the least ridge that rounding allows. */
    static DMatrixRMaj whitening(DMatrixRMaj squares) {
        int n = squares.numRows;
        for (double ridge = LEAST_RIDGE; ridge < 1e6; ridge *= 10) {
            DMatrixRMaj padded = squares.copy();
            for (int i = 0; i < n; i++) {
                padded.add(i, i, ridge * (squares.get(i, i) + 1e-3));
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

    static double quadratic(DMatrixRMaj matrix, DMatrixRMaj vector) {
        return CommonOps_DDRM.dot(vector, CommonOps_DDRM.mult(matrix, vector, null));
    }
}
