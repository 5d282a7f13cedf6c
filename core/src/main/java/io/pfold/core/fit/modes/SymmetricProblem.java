package io.pfold.core.fit.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Σ w Δf Δf α = μ Σ w f f α on centred functions, of which the first few are the modes so far. Inverse iteration from
 * those needs one Cholesky factor, where all the eigenvectors would cost ten times as much.
 */
final class SymmetricProblem {
    private static final int ITERATIONS = 3; // More is more exact, and costs a solve each.
    /** A combination that keeps less of its variance than this, beside the earlier ones, is a repeat. */
    private static final double REPEAT = 1e-9;
    /** The same for a single function, whose sums have the noise of single precision. */
    private static final double REPEATED_FUNCTION = 1e-4;

    private static final double LEAST_RIDGE = 1e-7; // Just enough to lift a singular system.

    private final DMatrixRMaj spread;
    private final DMatrixRMaj change;
    private final DMatrixRMaj covariance;
    private final int size;

    SymmetricProblem(DMatrixRMaj spread, DMatrixRMaj change) {
        this.spread = spread;
        this.change = change;
        size = spread.numRows;
        covariance = Matrices.centred(spread, spread);
        CommonOps_DDRM.scale(1 / spread.get(0, 0), covariance);
    }

    /** The problem without one fold's sums. */
    SymmetricProblem without(DMatrixRMaj foldSpread, DMatrixRMaj foldChange) {
        return new SymmetricProblem(
                CommonOps_DDRM.subtract(spread, foldSpread, null), CommonOps_DDRM.subtract(change, foldChange, null));
    }

    /** The modes in the span of the first {@code count} functions that vary and repeat no others. */
    List<DMatrixRMaj> leading(int count) {
        List<DMatrixRMaj> functions = IntStream.range(1, size)
                .filter(i -> covariance.get(i, i) > 1e-6 * spread.get(i, i) / spread.get(0, 0))
                .mapToObj(i -> Matrices.unit(size, i))
                .toList();
        return modesIn(orthonormal(functions, count, REPEATED_FUNCTION));
    }

    /**
     * Improves modes.
     *
     * @param carried how many functions, after the constant, bear no ridge
     * @return nothing if rounding makes the ridge too small
     */
    List<DMatrixRMaj> improve(List<DMatrixRMaj> start, int carried, double ridge) {
        DMatrixRMaj padded = change.copy();
        for (int i = 0; i < size; i++) {
            // The floor serves functions that never change along a trajectory, and those that are zero.
            double floor = 1e-12 * (spread.get(i, i) + (i <= carried && spread.get(i, i) > 0 ? 0 : spread.get(0, 0)));
            padded.add(
                    i, i, (i <= carried ? LEAST_RIDGE : ridge) * change.get(i, i) + floor * (1 + ridge / LEAST_RIDGE));
        }
        padded.set(0, 0, spread.get(0, 0));
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
        if (!solver.setA(padded)) {
            return List.of();
        }
        List<DMatrixRMaj> vectors = start;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            List<DMatrixRMaj> next = new ArrayList<>();
            for (DMatrixRMaj vector : vectors) {
                DMatrixRMaj solved = new DMatrixRMaj(size, 1);
                solver.solve(Matrices.times(covariance, vector), solved);
                next.add(solved);
            }
            vectors = orthonormal(next, start.size(), REPEAT);
        }
        return modesIn(vectors);
    }

    /** The modes in the span of the first {@code count} combinations that are no repeats. */
    List<DMatrixRMaj> merge(List<DMatrixRMaj> combinations, int count) {
        return modesIn(orthonormal(combinations, count, REPEATED_FUNCTION));
    }

    /** μ of a mode: its mean squared change over a pair. */
    double change(DMatrixRMaj mode) {
        return Matrices.product(mode, change, mode) / spread.get(0, 0);
    }

    private List<DMatrixRMaj> orthonormal(List<DMatrixRMaj> candidates, int count, double repeat) {
        List<DMatrixRMaj> kept = new ArrayList<>();
        List<DMatrixRMaj> images = new ArrayList<>();
        for (int k = 0; k < candidates.size() && kept.size() < count; k++) {
            DMatrixRMaj vector = candidates.get(k).copy();
            double before = Matrices.product(vector, covariance, vector);
            for (int earlier = 0; earlier < kept.size(); earlier++) {
                CommonOps_DDRM.addEquals(vector, -CommonOps_DDRM.dot(vector, images.get(earlier)), kept.get(earlier));
            }
            double after = Matrices.product(vector, covariance, vector);
            if (after > repeat * Math.abs(before)) {
                CommonOps_DDRM.scale(1 / Math.sqrt(after), vector);
                kept.add(vector);
                images.add(Matrices.times(covariance, vector));
            }
        }
        return kept;
    }

    /** Rayleigh–Ritz: rotates orthonormal combinations into modes of mean 0 and variance 1, slowest first. */
    private List<DMatrixRMaj> modesIn(List<DMatrixRMaj> orthonormal) {
        int count = orthonormal.size();
        DMatrixRMaj columns = new DMatrixRMaj(size, count);
        for (int k = 0; k < count; k++) {
            CommonOps_DDRM.insert(orthonormal.get(k), columns, 0, k);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = count == 0
                ? null
                : Matrices.eigen(CommonOps_DDRM.multTransA(columns, Matrices.times(change, columns), null), true);
        if (eigen == null) {
            return List.of();
        }
        List<DMatrixRMaj> modes = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
                .map(k -> Matrices.times(columns, eigen.getEigenVector(k)))
                .toList();
        modes.forEach(mode -> Matrices.centre(mode, spread));
        return modes;
    }
}
