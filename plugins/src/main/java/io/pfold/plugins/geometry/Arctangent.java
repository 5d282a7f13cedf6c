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
        double across = Math.abs(y);
        double along = Math.abs(x);
        // Signs in place of branches, which no predictor could learn.
        double flat = Math.copySign(1, along - across);
        double ratio = Math.min(across, along) / Math.max(across, along);
        int step = (int) (ratio * STEPS + 0.5);
        double near = step * (1.0 / STEPS);
        double rest = (ratio - near) / (1 + ratio * near);
        double square = rest * rest;
        double angle = AT_STEP[step] + rest * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7))));
        angle = (1 - flat) * (Math.PI / 4) + flat * angle;
        double forward = Math.copySign(1, x);
        angle = Math.copySign((1 - forward) * (Math.PI / 2) + forward * angle, y);
        float rounded = (float) (angle * (1 - DOUBT));
        return rounded == (float) (angle * (1 + DOUBT)) ? rounded : (float) Math.atan2(y, x);
    }
}
