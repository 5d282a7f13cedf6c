package io.pfold.plugins.envelope;

import io.pfold.spi.Envelope;

/** The paper's envelope, which resolves the minima that the committor squeezes against 0 and 1. */
public final class Exponential implements Envelope {
    private static final int CUTOFF = 16;

    /** So steep that a ramp from 0 to 1 fits between two floats at the cutoff. */
    private static final float STEEP = 0x1p21f;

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

    /** A series for the 16th root, squared four times: loops without branches, each short enough to be vectorised. */
    @Override
    public void values(float[] u, int count) {
        clamp(u, count);
        root(u, count);
        raise(u, count);
    }

    private static void clamp(float[] u, int count) {
        for (int t = 0; t < count; t++) {
            u[t] = Math.min(CUTOFF, Math.abs(u[t]));
        }
    }

    /** The Padé approximant of order (4, 4), with a ramp that is 0 at the cutoff. */
    private static void root(float[] u, int count) {
        for (int t = 0; t < count; t++) {
            float x = u[t] * (1f / CUTOFF);
            float even = 1680 + x * x * (180 + x * x);
            float odd = x * (840 + 20 * x * x);
            u[t] = (even - odd) / (even + odd) * Math.min(1, (CUTOFF - u[t]) * STEEP);
        }
    }

    private static void raise(float[] u, int count) {
        for (int t = 0; t < count; t++) {
            float second = u[t] * u[t];
            float fourth = second * second;
            float eighth = fourth * fourth;
            u[t] = eighth * eighth;
        }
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
