package io.pfold.plugins.reader.binary;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Late in a run, times in single precision are too coarse for the frames. The step numbers are exact, and mend them.
 */
final class StepClock {
    /** A time is fine enough if an interval is so many of its last digits. */
    static final double FINE = 1000;

    private final double perStep;
    private double time = Double.NaN;
    private int step;

    /** {@code perStep} is NaN if it is not known. */
    StepClock(double perStep) {
        this.perStep = perStep;
    }

    /** The shortest decimal that fits the time that passed over some steps. */
    static double perStep(double first, double last, long steps) {
        double mean = (last - first) / (double) steps;
        for (int digits = 1; mean > 0 && Double.isFinite(mean); digits++) {
            double rounded = new BigDecimal(mean, new MathContext(digits)).doubleValue();
            if (Math.abs(rounded - mean) * (double) steps <= Math.ulp((float) last)) {
                return rounded;
            }
        }
        return Double.NaN;
    }

    double next(int nextStep, double stored) {
        // In 32 bits, as the counter wraps round.
        int steps = nextStep - step;
        double interval = steps * perStep;
        double grain = Math.ulp((float) stored);
        time = interval > 0 && interval < FINE * grain && Math.abs(time + interval - stored) <= 1.5 * grain
                ? time + interval
                : stored;
        step = nextStep;
        return time;
    }
}
