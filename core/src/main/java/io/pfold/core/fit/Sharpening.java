package io.pfold.core.fit;

import io.pfold.core.algebra.SlowCombinations;
import io.pfold.core.shard.Parallel;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.step.Warp;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.StepSample;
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
final class Sharpening {
    private static final int STEPS = 8192;
    private static final int SEGMENTS = 32;
    private static final int SORTED_ONE_IN = 8;
    private static final int MOST = 50;

    /** The function must change by less than this share of what the CV does, for its spread. */
    private static final double SLOWER = 0.8;

    private record Sharp(Source source, double speed) {}

    private Sharpening() {}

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
        return SlowCombinations.solve(size, spread(places, size), change(places, size), 1).stream()
                .filter(slowest -> slowest.change() < SLOWER * Straightening.speed(steps))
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

    private static double[] spread(float[] places, int size) {
        double[] system = new double[size * (size + 1)];
        int[] hats = new int[3];
        double[] values = {1, 0, 0};
        for (int k = 0; k < places.length; k += 2) {
            locate(places[k], size, 1, hats, values, 1);
            addSquare(system, size, hats, values);
        }
        return system;
    }

    private static double[] change(float[] places, int size) {
        double[] system = new double[size * (size + 1)];
        int[] hats = new int[4];
        double[] values = new double[4];
        for (int k = 0; k < places.length; k += 2) {
            locate(places[k], size, 1, hats, values, 0);
            locate(places[k + 1], size, -1, hats, values, 2);
            addSquare(system, size, hats, values);
        }

        return system;
    }

    private static void locate(float place, int size, int sign, int[] hats, double[] values, int at) {
        int below = Math.min(size - 2, (int) place);
        hats[at] = below;
        hats[at + 1] = below + 1;
        values[at] = below == 0 ? 0 : sign * (below + 1 - place);
        values[at + 1] = sign * (place - below);
    }

    private static void addSquare(double[] system, int size, int[] hats, double[] values) {
        for (int a = 0; a < hats.length; a++) {
            for (int b = 0; b < hats.length; b++) {
                system[hats[a] * (size + 1) + hats[b]] += values[a] * values[b];
            }
        }
    }
}
