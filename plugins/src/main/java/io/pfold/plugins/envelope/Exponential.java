package io.pfold.plugins.envelope;

import io.pfold.spi.Envelope;
import java.util.stream.IntStream;

/** The paper's envelope, which resolves the minima that the committor squeezes against 0 and 1. */
public final class Exponential implements Envelope {
    private static final int CUTOFF = 16;
    private static final int STEPS_A_WIDTH = 64;
    private static final double[] TABLE = IntStream.range(0, CUTOFF * STEPS_A_WIDTH)
            .mapToDouble(step -> StrictMath.exp(-(double) step / STEPS_A_WIDTH))
            .toArray();

    @Override
    public String name() {
        return "exponential";
    }

    @Override
    public String description() {
        return "exp(-|u|): a peak at the centre, as in the paper";
    }

    @Override
    public double value(double u) {
        double distance = Math.abs(u);
        if (!(distance < CUTOFF)) {
            return Math.exp(-distance);
        }
        // A table and a short series: good to 1e-8, and several times quicker than Math.exp in this hot loop.
        int step = (int) (distance * STEPS_A_WIDTH);
        double rest = (double) step / STEPS_A_WIDTH - distance;
        return TABLE[step] * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6))));
    }

    @Override
    public double lowCutoff() {
        return -CUTOFF;
    }

    @Override
    public double highCutoff() {
        return CUTOFF;
    }
}
