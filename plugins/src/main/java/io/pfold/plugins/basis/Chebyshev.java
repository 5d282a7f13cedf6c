package io.pfold.plugins.basis;

import io.pfold.spi.BasisFamily;

/** The span of the paper's monomials, far better conditioned. */
public final class Chebyshev implements BasisFamily {
    @Override
    public String name() {
        return "chebyshev";
    }

    @Override
    public String description() {
        return "Chebyshev polynomials (the default)";
    }

    @Override
    public void evaluate(float[] x, int count, int degree, float[][] out) {
        System.arraycopy(x, 0, out[0], 0, count);
        if (degree >= 2) {
            doubleAngle(x, count, out[1]);
        }
        for (int k = 3; k < degree; k += 2) {
            recurTwice(x, out[k - 2], out[k - 3], count, out[k - 1], out[k]);
        }
        if (degree >= 3 && degree % 2 == 1) {
            recur(x, out[degree - 2], out[degree - 3], count, out[degree - 1]);
        }
    }

    private static void recurTwice(float[] x, float[] last, float[] beforeLast, int count, float[] out, float[] next) {
        for (int t = 0; t < count; t++) {
            float twice = 2 * x[t];
            float earlier = last[t];
            float value = twice * earlier - beforeLast[t];
            out[t] = value;
            next[t] = twice * value - earlier;
        }
    }

    // One plain loop a method, with one index for every array: the form that the JIT vectorises.
    private static void doubleAngle(float[] x, int count, float[] out) {
        for (int t = 0; t < count; t++) {
            out[t] = 2 * x[t] * x[t] - 1;
        }
    }

    private static void recur(float[] x, float[] last, float[] beforeLast, int count, float[] out) {
        for (int t = 0; t < count; t++) {
            out[t] = 2 * x[t] * last[t] - beforeLast[t];
        }
    }

    /** dT(k)/dx = k U(k − 1), with U the polynomials of the second kind. */
    @Override
    public double derivative(double x, int k, int degree) {
        double before = 0;
        double current = 1;
        for (int order = 1; order < k; order++) {
            double next = 2 * x * current - before;
            before = current;
            current = next;
        }
        return k * current;
    }
}
