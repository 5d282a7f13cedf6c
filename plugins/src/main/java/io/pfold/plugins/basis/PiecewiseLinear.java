package io.pfold.plugins.basis;

import io.pfold.spi.BasisFamily;

/** Hats on n + 1 even knots. The constant stands in for the hat at −1, which leaves the span the same. */
public final class PiecewiseLinear implements BasisFamily {
    @Override
    public String name() {
        return "piecewise-linear";
    }

    @Override
    public String description() {
        return "hat functions on evenly spaced knots";
    }

    @Override
    public void evaluate(float[] x, int count, int degree, float[][] out) {
        float knotsPerUnit = degree / 2f;
        for (int k = 1; k <= degree; k++) {
            float[] hat = out[k - 1];
            float shift = knotsPerUnit - k;
            for (int t = 0; t < count; t++) {
                hat[t] = Math.max(0f, 1 - Math.abs(x[t] * knotsPerUnit + shift));
            }
        }
    }

    @Override
    public double derivative(double x, int k, int degree) {
        int interval = Math.min(degree - 1, (int) ((x + 1) * degree / 2));
        if (interval == k - 1) {
            return degree / 2.0;
        }
        return interval == k ? -degree / 2.0 : 0;
    }
}
