package io.pfold.core.fit.modes;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** The small dense algebra that the eigenproblems share. Function 0 of every basis is the constant. */
final class Matrices {
    private Matrices() {}

    /** The matrix of a system, without its last column. A fold without pairs gives zeros. */
    static DMatrixRMaj square(double[] system, int size) {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int i = 0; i < size && system.length > 0; i++) {
            System.arraycopy(system, i * (size + 1), matrix.data, i * size, size);
        }
        return matrix;
    }

    /** Σ f g, with each f less its mean under the sums Σ f f in {@code spread}. */
    static DMatrixRMaj centred(DMatrixRMaj sums, DMatrixRMaj spread) {
        DMatrixRMaj centred = sums.copy();
        for (int i = 0; i < sums.numRows; i++) {
            double mean = spread.get(0, i) / spread.get(0, 0);
            for (int j = 0; j < sums.numCols; j++) {
                centred.add(i, j, -mean * sums.get(0, j));
            }
        }
        return centred;
    }

    /** Sets a combination's constant so that its mean is zero. */
    static void centre(DMatrixRMaj combination, DMatrixRMaj spread) {
        double sum = 0;
        for (int i = 0; i < spread.numRows; i++) {
            sum += spread.get(0, i) * combination.get(i);
        }
        combination.add(0, 0, -sum / spread.get(0, 0));
    }

    static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
        return CommonOps_DDRM.mult(left, right, null);
    }

    static double product(DMatrixRMaj left, DMatrixRMaj matrix, DMatrixRMaj right) {
        return CommonOps_DDRM.dot(left, times(matrix, right));
    }

    static DMatrixRMaj unit(int size, int index) {
        DMatrixRMaj unit = new DMatrixRMaj(size, 1);
        unit.set(index, 1);
        return unit;
    }

    /** The eigenvalues and eigenvectors of a matrix, or null if they cannot be found. */
    static @Nullable EigenDecomposition_F64<DMatrixRMaj> eigen(DMatrixRMaj matrix, boolean symmetric) {
        if (matrix.numRows == 0 || !Double.isFinite(CommonOps_DDRM.elementSumAbs(matrix))) {
            return null;
        }
        // Without symmetry only the values are taken, since EJML has no complex vectors.
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, symmetric, symmetric);
        return eigen.decompose(matrix.copy()) ? eigen : null;
    }

    /** Coefficients for {@code count} series. Those for which there is no combination become zero. */
    static float[][] rounded(List<DMatrixRMaj> combinations, int count, int size) {
        float[][] coefficients = new float[count][size];
        for (int k = 0; k < Math.min(count, combinations.size()); k++) {
            for (int i = 0; i < size; i++) {
                coefficients[k][i] = (float) combinations.get(k).get(i);
            }
        }
        return coefficients;
    }
}
