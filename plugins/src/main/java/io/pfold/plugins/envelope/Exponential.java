package io.pfold.plugins.envelope;

import io.pfold.spi.Envelope;

/** The paper's envelope, which resolves the minima that the committor squeezes against 0 and 1. */
public final class Exponential implements Envelope {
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
        return Math.exp(-Math.abs(u));
    }

    @Override
    public double lowCutoff() {
        return -16;
    }

    @Override
    public double highCutoff() {
        return 16;
    }
}
