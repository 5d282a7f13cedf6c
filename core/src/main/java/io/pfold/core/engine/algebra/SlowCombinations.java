package io.pfold.core.engine.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Solves Σ Δf Δf α = μ Σ f f α on centred functions: the combinations that change least for their spread. */
public final class SlowCombinations {
    /** No real combination changes by more than four times its variance: those below this are repeats. */
    private static final double LEAST_SPREAD = 0.2;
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
        // Turned over, to the largest spread for a given change, so that repeated functions come last.
        for (DMatrixRMaj direction : Pencil.largest(covariance, moves, count, LEAST_SPREAD)) {
            double norm = Pencil.quadratic(covariance, direction);
            float[] coefficients = new float[size];
            double constant = 0;
            for (int a = 0; a < n; a++) {
                coefficients[kept[a]] = (float) (direction.get(a) / Math.sqrt(norm * variance[kept[a]]));
                constant -= coefficients[kept[a]] * mean[kept[a]];
            }
            coefficients[0] = (float) constant;
            found.add(new Combination(coefficients, Pencil.quadratic(moves, direction) / norm));
        }
        return found;
    }
}
