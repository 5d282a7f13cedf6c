package io.pfold.core.engine.step;

import java.util.Arrays;
import java.util.List;

/**
 * The shapes of basis that recipes use. Each completes an empty builder, and {@code r} is the series being improved.
 */
public final class Bases {
    private static final int OWN_DEGREE = 6; // Higher bends r more freely, and overfits sooner.

    private Bases() {}

    public static Basis polynomial(Basis.Builder basis, Variable r, int degree) {
        basis.add(r, degree);
        return basis.build();
    }

    /** The derivative of a Chebyshev series of a variable, as another. Both start with the constant. */
    public static float[] derivative(float[] coefficients, Variable of) {
        float[] derivative = new float[coefficients.length + 1];
        for (int k = coefficients.length - 1; k >= 1; k--) {
            derivative[k - 1] = derivative[k + 1] + 2 * k * coefficients[k] * of.factor();
        }
        derivative[0] /= 2;
        return Arrays.copyOf(derivative, coefficients.length);
    }

    /** φ(l)(r) φ(m)(y) for l + m up to the degree. */
    public static Basis deep(Basis.Builder basis, Variable r, Variable y, int degree) {
        return basis.cross(basis.add(r, degree), basis.add(y, degree), degree).build();
    }

    /** A surface over two coordinates, beside functions of r that let it replace r altogether. */
    public static Basis surface(Basis.Builder basis, Variable r, Variable first, Variable second, int degree) {
        basis.add(r, OWN_DEGREE);
        return deep(basis, first, second, degree);
    }

    /**
     * Functions of r, and each CV of a block up to a degree times r's slope. To first order that shifts the coordinate
     * of which r is a function, so it mends a learned coordinate with the fewest coefficients.
     */
    public static Basis shifts(Basis.Builder basis, Variable r, Variable slope, List<Variable> block, int degree) {
        basis.add(r, OWN_DEGREE);
        Basis.Rows outer = basis.add(slope, 1);
        for (Variable cv : block) {
            basis.cross(outer, basis.factor(cv, degree), degree + 1);
        }
        return basis.build();
    }

    /** Functions of r, each CV of a block up to {@code cvDegree}, and their products up to the total degree. */
    public static Basis wide(Basis.Builder basis, Variable r, List<Variable> block, int cvDegree, int total) {
        Basis.Rows own = basis.add(r, OWN_DEGREE);
        for (Variable cv : block) {
            basis.cross(own, basis.add(cv, cvDegree), total);
        }
        return basis.build();
    }
}
