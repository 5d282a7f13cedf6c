package io.pfold.core.fit.modes;

import io.pfold.core.engine.algebra.Elimination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The two eigenproblems of the paper's appendix, A α = λ B α and its transpose, where A(i, j) = Σ f(i, t + k) f(j, t) and
 * B(i, j) = Σ f(i, t) f(j, t). They are solved for 1 − λ, from sums of changes, since λ is too near 1 for single precision.
 * The eigenvalue 1 is split off by centring the functions.
 */
final class TransferProblem {
    /** Directions with less variance than this share of the greatest are rounding noise. */
    private static final double NOISE = 1e-6;

    /** Eigenvectors, slowest first. A complex pair is given by two real vectors that span its plane. */
    record Spectrum(List<DMatrixRMaj> vectors, List<Eigenvalue> values) {}

    private final DMatrixRMaj spread;
    private final DMatrixRMaj drops;
    /** Its columns are centred, orthonormal combinations. */
    private final DMatrixRMaj white;

    private final DMatrixRMaj generator;

    /** Takes B, and B − Aᵀ = Σ f(i, t) [f(j, t) − f(j, t + k)]. */
    TransferProblem(DMatrixRMaj spread, DMatrixRMaj drops) {
        this.spread = spread;
        this.drops = drops;
        white = whitening(spread);
        generator = CommonOps_DDRM.multTransA(white, Matrices.times(drops, white), null);
    }

    /** The left eigenvectors, which are the modes whatever the sampling. */
    Spectrum left(int count) {
        return slowest(generator, count);
    }

    /** The right eigenvectors after the first: the modes times the weights. */
    Spectrum right(int count) {
        return slowest(CommonOps_DDRM.transpose(generator, null), count);
    }

    /** The first right eigenvector: the weights, with a mean of 1. */
    DMatrixRMaj weights() {
        DMatrixRMaj outflow = CommonOps_DDRM.multTransAB(white, CommonOps_DDRM.extractRow(drops, 0, null), null);
        DMatrixRMaj weights = Matrices.times(white, solve(CommonOps_DDRM.transpose(generator, null), outflow));
        CommonOps_DDRM.changeSign(weights);
        weights.add(0, 0, 1);
        return weights;
    }

    private Spectrum slowest(DMatrixRMaj matrix, int count) {
        Spectrum found = new Spectrum(new ArrayList<>(), new ArrayList<>());
        EigenDecomposition_F64<DMatrixRMaj> eigen = Matrices.eigen(matrix, false);
        if (eigen == null) {
            return found;
        }
        // One of each pair. What does not decay is noise, and what changes sign at every lag is not slow.
        List<Eigenvalue> values = IntStream.range(0, matrix.numRows)
                .mapToObj(eigen::getEigenvalue)
                .map(value -> new Eigenvalue(1 - value.real, value.imaginary))
                .filter(value -> value.imaginary() >= 0 && value.real() > 0 && value.time() > 0)
                .sorted(Comparator.comparingDouble(value -> -value.time()))
                .toList();
        for (int k = 0; k < values.size() && found.values.size() < count; k++) {
            Eigenvalue value = values.get(k);
            for (DMatrixRMaj vector : invariant(matrix, 1 - value.real(), value.imaginary(), k)) {
                CommonOps_DDRM.scale(Math.sqrt(spread.get(0, 0)) / NormOps_DDRM.normF(vector), vector);
                found.vectors.add(Matrices.times(white, vector));
                found.values.add(value);
                value = new Eigenvalue(value.real(), -value.imaginary());
            }
        }
        return found;
    }

    /** By inverse iteration, the line or the plane that belongs to the eigenvalue a ± i b. */
    private static List<DMatrixRMaj> invariant(DMatrixRMaj matrix, double a, double b, long seed) {
        int size = matrix.numRows;
        // Just off the eigenvalue, so that no pivot is zero.
        DMatrixRMaj shifted = CommonOps_DDRM.add(matrix, -a * (1 + 1e-9), CommonOps_DDRM.identity(size), null);
        DMatrixRMaj nearlySingular = b == 0
                ? shifted
                : CommonOps_DDRM.add(Matrices.times(shifted, shifted), b * b, CommonOps_DDRM.identity(size), null);
        DMatrixRMaj vector =
                DMatrixRMaj.wrap(size, 1, new Random(seed).doubles(size, -1, 1).toArray());
        for (int iteration = 0; iteration < 2; iteration++) {
            vector = solve(nearlySingular, vector);
            NormOps_DDRM.normalizeF(vector);
        }
        return b == 0 ? List.of(vector) : List.of(vector, Matrices.times(shifted, vector));
    }

    private static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj vector) {
        int size = matrix.numRows;
        double[][] rows = new double[size][size + 1];
        for (int i = 0; i < size; i++) {
            System.arraycopy(matrix.data, i * size, rows[i], 0, size);
            rows[i][size] = vector.get(i);
        }
        return DMatrixRMaj.wrap(size, 1, Elimination.solve(rows));
    }

    private static DMatrixRMaj whitening(DMatrixRMaj spread) {
        int size = spread.numRows;
        DMatrixRMaj covariance = Matrices.centred(spread, spread);
        double[] scales = new double[size];
        Arrays.setAll(
                scales,
                i -> covariance.get(i, i) > NOISE * spread.get(i, i) ? Math.pow(covariance.get(i, i), -0.5) : 0);
        CommonOps_DDRM.multRows(scales, covariance);
        CommonOps_DDRM.multCols(covariance, scales);
        EigenDecomposition_F64<DMatrixRMaj> eigen = Matrices.eigen(covariance, true);
        if (eigen == null) {
            return new DMatrixRMaj(size, 0);
        }
        double[] variances = new double[size];
        Arrays.setAll(variances, k -> eigen.getEigenvalue(k).real);
        double least = NOISE * Arrays.stream(variances).max().orElse(0);
        int[] kept = IntStream.range(0, size).filter(k -> variances[k] > least).toArray();
        DMatrixRMaj white = new DMatrixRMaj(size, kept.length);
        for (int column = 0; column < kept.length; column++) {
            DMatrixRMaj direction = eigen.getEigenVector(kept[column]).copy();
            CommonOps_DDRM.multRows(scales, direction);
            CommonOps_DDRM.scale(1 / Math.sqrt(variances[kept[column]]), direction);
            Matrices.centre(direction, spread);
            CommonOps_DDRM.insert(direction, white, 0, column);
        }
        return white;
    }
}
