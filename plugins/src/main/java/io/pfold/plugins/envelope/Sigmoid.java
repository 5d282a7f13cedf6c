package io.pfold.plugins.envelope;

import io.pfold.spi.Envelope;

/** A smooth step down at the centre. A negative width makes it a step up. */
public final class Sigmoid implements Envelope {
    @Override
    public String name() {
        return "sigmoid";
    }

    @Override
    public String description() {
        return "1/(1 + exp(u)): everything on one side of the centre";
    }

    @Override
    public double value(double u) {
        return 1 / (1 + Math.exp(u));
    }

    @Override
    public double highCutoff() {
        return 16;
    }
}
