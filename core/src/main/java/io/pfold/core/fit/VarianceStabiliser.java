package io.pfold.core.fit;

import io.pfold.core.engine.shard.Parallel;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.StepSample;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Undoes a monotone stretch of a CV, such as r⁻⁶ or a wild value. In the CV's natural coordinate the steps are
 * equally long everywhere, so each value takes up room in proportion to its frames over the steps that cross it.
 * That depends on the order of the values alone, and leaves a CV of even diffusion as it is.
 */
final class VarianceStabiliser {
    private static final int STEPS_TO_SUSPECT = 2048; // More is less noisy, and slower.
    private static final int STEPS_TO_MEASURE = 8192; // More is less noisy, and slower.
    private static final int SEGMENTS = 32; // More follow the CV better, on fewer steps each.

    /**
     * A CV is transformed if that makes it slower, and divides the kurtosis of its steps by this. Polynomials mend a
     * milder bend.
     */
    private static final double BENT = 1.7;

    private static final double GAUSSIAN_KURTOSIS = 3;

    /** Or if its range is so many times that of the sample, which leaves single precision too little of the rest. */
    private static final double STRETCHED = 5;

    /** The knots next to the ends leave out this many of the sample, which may be wild. */
    private static final int OUTERMOST = 4;

    private VarianceStabiliser() {}

    /** The CVs, given with their whole ranges, each as it is or through its warp. */
    static List<Source> of(Session session, List<Variable> cvs, Folds folds) {
        List<Source> sources =
                new ArrayList<>(cvs.stream().map(Variable::source).toList());
        List<FloatArrayList> few =
                session.run(StepSample.of(List.copyOf(sources), folds, session.extent(), STEPS_TO_SUSPECT));
        List<Integer> suspects = IntStream.range(0, cvs.size())
                .filter(k -> isSuspect(cvs.get(k), few.get(k).toFloatArray()))
                .boxed()
                .toList();
        if (suspects.isEmpty()) {
            return sources;
        }
        List<FloatArrayList> many = session.run(
                StepSample.of(suspects.stream().map(sources::get).toList(), folds, session.extent(), STEPS_TO_MEASURE));
        List<Source> measured = Parallel.map(
                session.runner(),
                IntStream.range(0, suspects.size()).boxed().toList(),
                k -> straighten(cvs.get(suspects.get(k)), many.get(k).toFloatArray()));
        for (int k = 0; k < suspects.size(); k++) {
            sources.set(suspects.get(k), measured.get(k));
        }
        return sources;
    }

    private static boolean isSuspect(Variable cv, float[] steps) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (float value : steps) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return high > low && (kurtosis(steps) > BENT * GAUSSIAN_KURTOSIS || isStretched(cv, low, high));
    }

    private static boolean isStretched(Variable cv, float low, float high) {
        return (double) cv.high() - cv.low() > STRETCHED * ((double) high - low);
    }

    private static Source straighten(Variable cv, float[] steps) {
        float[] sorted = steps.clone();
        Arrays.sort(sorted);
        if (sorted.length < 4 * SEGMENTS || !(sorted[OUTERMOST] < sorted[sorted.length - 1 - OUTERMOST])) {
            return cv.source();
        }
        Warp warp = natural(cv, steps, sorted);
        float[] straight = new float[steps.length];
        warp.apply(steps, steps.length, straight);
        // A sine is bent too, but to the good: it hides the motion within a basin, and so is slower.
        boolean worthIt = (kurtosis(steps) > BENT * kurtosis(straight) && speed(straight) < speed(steps))
                || isStretched(cv, sorted[OUTERMOST], sorted[sorted.length - 1 - OUTERMOST]);
        return worthIt ? cv.source().through(warp) : cv.source();
    }

    /**
     * Knots at even distances in the natural coordinate, and one more segment for all that lies beyond either end.
     */
    private static Warp natural(Variable cv, float[] steps, float[] sorted) {
        double[] position = positions(steps, sorted);
        int last = sorted.length - 1 - OUTERMOST;
        double segment = (position[last] - position[OUTERMOST]) / SEGMENTS;
        FloatArrayList from = FloatArrayList.of(sorted[OUTERMOST]);
        FloatArrayList to = FloatArrayList.of(0);
        for (int rank = OUTERMOST + 1; rank <= last; rank++) {
            float reached = (float) ((position[rank] - position[OUTERMOST]) / segment);
            if (sorted[rank] > from.getFloat(from.size() - 1)
                    && (reached >= to.getFloat(to.size() - 1) + 1 || sorted[rank] == sorted[last])) {
                from.add(sorted[rank]);
                to.add(reached);
            }
        }
        if (cv.low() < from.getFloat(0)) {
            from.add(0, cv.low());
            to.add(0, -1f);
        }
        if (cv.high() > from.getFloat(from.size() - 1)) {
            from.add(cv.high());
            to.add(to.getFloat(to.size() - 1) + 1);
        }
        return new Warp(from.toFloatArray(), to.toFloatArray());
    }

    /** The natural coordinate of each sorted value. Equal values share theirs. */
    private static double[] positions(float[] steps, float[] sorted) {
        int[] opened = new int[sorted.length];
        for (int k = 0; k < steps.length; k += 2) {
            opened[firstRank(sorted, Math.min(steps[k], steps[k + 1]))]++;
            opened[firstRank(sorted, Math.max(steps[k], steps[k + 1]))]--;
        }
        double[] position = new double[sorted.length];
        int crossing = 0;
        int before = 0;
        for (int first = 0, next = 1; first < sorted.length; first = next++) {
            while (next < sorted.length && sorted[next] == sorted[first]) {
                next++;
            }
            double gap = (next - before) / 2.0 / Math.max(1, crossing);
            Arrays.fill(position, first, next, position[before] + gap);
            crossing += opened[first];
            before = first;
        }
        return position;
    }

    private static int firstRank(float[] sorted, float value) {
        int low = 0;
        for (int length = sorted.length; length > 1; length -= length / 2) {
            low = sorted[low + length / 2 - 1] < value ? low + length / 2 : low;
        }
        return low;
    }

    /** The mean squared step over the variance. */
    static double speed(float[] steps) {
        double mean = 0;
        for (float value : steps) {
            mean += value;
        }
        mean /= steps.length;
        double changes = 0;
        double deviations = 0;
        for (int k = 0; k < steps.length; k++) {
            double change = (double) steps[k] - steps[k ^ 1];
            changes += change * change;
            deviations += (steps[k] - mean) * (steps[k] - mean);
        }
        return changes / deviations;
    }

    private static double kurtosis(float[] steps) {
        double squares = 0;
        double fourths = 0;
        for (int k = 0; k < steps.length; k += 2) {
            double change = (double) steps[k + 1] - steps[k];
            squares += change * change;
            fourths += change * change * change * change;
        }
        return fourths * steps.length / 2 / (squares * squares);
    }
}
