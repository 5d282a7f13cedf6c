package io.pfold.plugins.geometry;

import java.util.stream.IntStream;

/** {@link Math#atan2}, rounded to single precision. It has the same bits, without the call into native code. */
final class Arctangent {
    private static final int STEPS = 64;
    private static final double[] AT_STEP = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(k -> Math.atan((double) k / STEPS))
            .toArray();
    /** Far more than the relative error of the series. */
    private static final double DOUBT = 1e-13;

    private Arctangent() {}

    static float of(double y, double x) {
        return unfold(folded(ratio(y, x)), y, x);
    }

    /** The same for many. One angle is a long chain of operations, and short loops let the processor overlap them. */
    static void of(double[] y, double[] x, int count, float[] out, int offset) {
        double[] angles = new double[count];
        for (int k = 0; k < count; k++) {
            angles[k] = ratio(y[k], x[k]);
        }
        for (int k = 0; k < count; k++) {
            angles[k] = folded(angles[k]);
        }
        for (int k = 0; k < count; k++) {
            out[offset + k] = unfold(angles[k], y[k], x[k]);
        }
    }

    private static double ratio(double y, double x) {
        return Math.min(Math.abs(y), Math.abs(x)) / Math.max(Math.abs(y), Math.abs(x));
    }

    /** The arctangent of a ratio from 0 to 1. */
    private static double folded(double ratio) {
        int step = (int) (ratio * STEPS + 0.5);
        double near = step * (1.0 / STEPS);
        double rest = (ratio - near) / (1 + ratio * near);
        double square = rest * rest;
        return AT_STEP[step] + rest * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7))));
    }

    // Signs in place of branches, which no predictor could learn.
    private static float unfold(double folded, double y, double x) {
        double flat = Math.copySign(1, Math.abs(x) - Math.abs(y));
        double forward = Math.copySign(1, x);
        double acute = (1 - flat) * (Math.PI / 4) + flat * folded;
        double angle = Math.copySign((1 - forward) * (Math.PI / 2) + forward * acute, y);
        float rounded = (float) (angle * (1 - DOUBT));
        return rounded == (float) (angle * (1 + DOUBT)) ? rounded : (float) Math.atan2(y, x);
    }
}
