package io.pfold.core.fit;

import io.pfold.core.engine.algebra.SlowCombinations;
import io.pfold.core.engine.shard.Parallel;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.StepSample;
import io.pfold.core.engine.sums.Totals;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the slowest function of a single CV. For a distance that is the switch which tells whether a contact is
 * formed, without the noise of a broken one. No polynomial of low degree is such a switch.
 */
final class SwitchingFunctions {
    private static final int STEPS = 8192; // More is less noisy, and slower.
    private static final int SEGMENTS = 32; // More follow a sharper switch, on fewer steps each.
    private static final int SORTED_ONE_IN = 8; // Speed against rougher quantiles.
    private static final int MOST = 50; // More misses fewer, and widens the next step.

    /** The function must change by less than this share of what the CV does, for its spread. */
    private static final double SLOWER = 0.8;

    private record Sharp(Source source, double speed) {}

    private SwitchingFunctions() {}

    /** Of the CVs that have a much slower function, the slowest, each through that function. */
    static List<Source> of(Session session, List<Variable> cvs, Folds folds) {
        List<Variable> plain = cvs.stream().map(Variable::unwarped).toList();
        List<FloatArrayList> sample = session.run(
                StepSample.of(plain.stream().map(Variable::source).toList(), folds, session.extent(), STEPS));
        return Parallel.map(
                        session.runner(),
                        IntStream.range(0, cvs.size()).boxed().toList(),
                        k -> sharpen(plain.get(k), sample.get(k).toFloatArray()))
                .stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Sharp::speed))
                .limit(MOST)
                .map(Sharp::source)
                .toList();
    }

    private static Optional<Sharp> sharpen(Variable cv, float[] steps) {
        float[] knots = knots(cv, steps);
        int size = knots.length - 2;
        if (size < 3 || steps.length < STEPS / 4) {
            return Optional.empty();
        }
        // The hat of the first inner knot gives way to the constant, and the function is level out to the two ends.
        float[] numbers = new float[knots.length];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = Math.max(0, Math.min(size - 1, k - 1));
        }
        float[] places = new float[steps.length];
        new Warp(knots, numbers).apply(steps, steps.length, places);
        double[][] systems = systems(places, size);
        return SlowCombinations.solve(size, systems[0], systems[1], 1).stream()
                .filter(slowest -> slowest.change() < SLOWER * VarianceStabiliser.speed(steps))
                .findFirst()
                .map(slowest -> {
                    float[] values = new float[knots.length];
                    for (int k = 0; k < values.length; k++) {
                        values[k] = numbers[k] == 0 ? 0 : slowest.coefficients()[(int) numbers[k]];
                    }
                    return new Sharp(cv.source().through(new Warp(knots, values)), slowest.change());
                });
    }

    /** The ends of the range, and quantiles between them. */
    private static float[] knots(Variable cv, float[] steps) {
        float[] sorted = new float[steps.length / SORTED_ONE_IN];
        for (int k = 0; k < sorted.length; k++) {
            sorted[k] = steps[k * SORTED_ONE_IN];
        }
        Arrays.sort(sorted);
        FloatArrayList knots = FloatArrayList.of(Math.nextDown(cv.low()));
        for (int k = 0; k < SEGMENTS && sorted.length > 0; k++) {
            float quantile = sorted[(int) ((k + 0.5) / SEGMENTS * sorted.length)];
            if (quantile > knots.getFloat(knots.size() - 1)) {
                knots.add(quantile);
            }
        }
        knots.add(Math.nextUp(cv.high()));
        return knots.toFloatArray();
    }

    /** Σ f f and Σ Δf Δf for the constant and all hats but the first. */
    private static double[][] systems(float[] places, int size) {
        double[][] starts = overlaps(places, 0, 0, size);
        double[][] ends = overlaps(places, 1, 1, size);
        double[][] across = overlaps(places, 0, 1, size);
        double[] spread = new double[size * (size + 1)];
        double[] change = new double[spread.length];
        spread[0] = places.length / 2.0;
        for (int i = 1; i < size; i++) {
            // The hats add up to 1.
            spread[i] = Totals.sum(starts[i]);
            spread[i * (size + 1)] = spread[i];
            for (int j = 1; j < size; j++) {
                spread[i * (size + 1) + j] = starts[i][j];
                change[i * (size + 1) + j] = starts[i][j] + ends[i][j] - across[i][j] - across[j][i];
            }
        }
        return new double[][] {spread, change};
    }

    /** The products of the hats at one end of each step, 0 or 1, with those at another. */
    private static double[][] overlaps(float[] places, int one, int other, int size) {
        double[][] sums = new double[size][size];
        for (int k = 0; k < places.length; k += 2) {
            int i = Math.min(size - 2, (int) places[k + one]);
            int j = Math.min(size - 2, (int) places[k + other]);
            double upper = places[k + one] - i;
            double otherUpper = places[k + other] - j;
            sums[i][j] += (1 - upper) * (1 - otherUpper);
            sums[i][j + 1] += (1 - upper) * otherUpper;
            sums[i + 1][j] += upper * (1 - otherUpper);
            sums[i + 1][j + 1] += upper * otherUpper;
        }
        return sums;
    }
}
