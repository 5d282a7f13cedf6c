package io.pfold.core.engine.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The combinations whose variance under one covariance is greatest against that under another. */
public final class SpreadRatio {
    private SpreadRatio() {}

    /** At most {@code count}, the greatest first. Every variance of the second is positive. */
    public static List<double[]> largest(double[][] first, double[][] second, int count) {
        double[] scales = new double[first.length];
        Arrays.setAll(scales, k -> 1 / Math.sqrt(second[k][k]));
        return Pencil.largest(scaled(first, scales), scaled(second, scales), count, 0).stream()
                .map(vector -> IntStream.range(0, scales.length)
                        .mapToDouble(k -> vector.get(k) * scales[k])
                        .toArray())
                .toList();
    }

    private static DMatrixRMaj scaled(double[][] covariance, double[] scales) {
        DMatrixRMaj matrix = new DMatrixRMaj(covariance);
        CommonOps_DDRM.multRows(scales, matrix);
        CommonOps_DDRM.multCols(matrix, scales);
        return matrix;
    }
}
