package io.pfold.core.input.plugin;

import io.pfold.spi.BasisFamily;

/**
 * An outside basis family whose faults are reported by name. A NaN would otherwise only make steps be declined. Each
 * degree is tried once on a grid, so that a pass checks no values.
 */
final class GuardedBasis implements BasisFamily {
    private static final int POINTS = 257; // More catch narrower faults, and slow the start.

    private final BasisFamily family;
    private final BasisFamily guarded;
    private final PluginFailure blame;
    private volatile int highestTried;

    GuardedBasis(BasisFamily family) {
        this.family = family;
        guarded = GuardedCalls.around(BasisFamily.class, family);
        blame = new PluginFailure(BasisFamily.class, family);
    }

    @Override
    public String name() {
        return guarded.name();
    }

    @Override
    public String description() {
        return guarded.description();
    }

    @Override
    public void evaluate(float[] x, int count, int degree, float[][] out) {
        try {
            for (int untried = highestTried + 1; untried <= degree; untried++) {
                tryOnGrid(untried);
                highestTried = untried;
            }
            family.evaluate(x, count, degree, out);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame.threw(e);
        }
    }

    @Override
    public double derivative(double x, int k, int degree) {
        return guarded.derivative(x, k, degree);
    }

    private void tryOnGrid(int degree) {
        float[] x = new float[POINTS];
        for (int t = 0; t < POINTS; t++) {
            x[t] = 2f * t / (POINTS - 1) - 1;
        }
        float[][] values = new float[degree][POINTS];
        family.evaluate(x, POINTS, degree, values);
        for (int k = 0; k < degree; k++) {
            for (int t = 0; t < POINTS; t++) {
                if (!Float.isFinite(values[k][t])) {
                    throw blame.gave(values[k][t] + " for function " + (k + 1) + " of " + degree + " at " + x[t]);
                }
            }
        }
    }
}
