package io.pfold.plugins.basis;

import io.pfold.spi.BasisFamily;

/** Plain powers. They are poorly conditioned past degree 6 or so. */
public final class Monomial implements BasisFamily {
    @Override
    public String name() {
        return "monomial";
    }

    @Override
    public String description() {
        return "powers of the variable, as in the paper";
    }

    @Override
    public void evaluate(float[] x, int count, int degree, float[][] out) {
        System.arraycopy(x, 0, out[0], 0, count);
        for (int k = 1; k < degree; k++) {
            float[] lower = out[k - 1];
            float[] higher = out[k];
            for (int t = 0; t < count; t++) {
                higher[t] = lower[t] * x[t];
            }
        }
    }

    @Override
    public double derivative(double x, int k, int degree) {
        return k * Math.pow(x, k - 1);
    }
}
