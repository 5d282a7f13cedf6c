package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.sums.Totals;
import java.util.List;
import java.util.function.Predicate;

/** Some drawn frames as columns. Column 0 is q. */
record Sample(List<Draws.Frame> frames, int width) {
    int size() {
        return frames.size();
    }

    Sample where(Predicate<Draws.Frame> test) {
        return new Sample(frames.stream().filter(test).toList(), width);
    }

    /** Those whose q is this near to one half. */
    Sample near(double distance) {
        return where(frame -> Math.abs(frame.values()[0] - 0.5) < distance);
    }

    double[] column(int index) {
        double[] values = new double[size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = frames.get(k).values()[index];
        }
        return values;
    }

    /** A column less its mean. */
    double[] centred(int index) {
        return centre(column(index));
    }

    double mean(int index) {
        return Totals.sum(column(index)) / size();
    }

    double variance(int index) {
        double[] values = centred(index);
        return dot(values, values) / size();
    }

    static double[] centre(double[] values) {
        double mean = Totals.sum(values) / values.length;
        for (int k = 0; k < values.length; k++) {
            values[k] -= mean;
        }
        return values;
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int k = 0; k < one.length; k++) {
            sum += one[k] * other[k];
        }
        return sum;
    }
}
