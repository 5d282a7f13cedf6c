package io.pfold.core.model.plumed;

import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;

/** The rows of a basis in PLUMED's terms. */
final class Rows {
    /** Past this, writing a Chebyshev polynomial in powers costs more digits than double precision can spare. */
    private static final int MOST_DEGREE = 24;

    private Rows() {}

    /** φ₁ … φₙ of a value that is already scaled. */
    static List<Polynomial> of(String family, String x, int degree, Script script) {
        List<Polynomial> rows = new ArrayList<>();
        for (int k = 1; k <= degree; k++) {
            rows.add(
                    switch (family) {
                        case "chebyshev" -> Polynomial.of(x, chebyshev(k));
                        case "monomial" -> Polynomial.of(x, power(k));
                        case "piecewise-linear" ->
                            Polynomial.of(
                                    Script.isValue(x) ? script.value(hat(x, k, degree)) : hat(x, k, degree), power(1));
                        default ->
                            throw new InputException("Cannot export the basis family '" + family
                                    + "'. Fit with withBasis() chebyshev, monomial or piecewise-linear.");
                    });
        }
        return rows;
    }

    private static String hat(String x, int k, int degree) {
        return "max(0,1-abs(" + x + "*" + degree / 2.0 + "+" + Script.number(degree / 2.0 - k) + "))";
    }

    private static double[] power(int k) {
        double[] byPower = new double[k + 1];
        byPower[k] = 1;
        return byPower;
    }

    private static double[] chebyshev(int order) {
        if (order > MOST_DEGREE) {
            throw new InputException("Cannot export Chebyshev polynomials of a degree over " + MOST_DEGREE + ".");
        }
        double[] before = power(0);
        double[] current = power(1);
        for (int k = 2; k <= order; k++) {
            double[] next = new double[k + 1];
            for (int p = 0; p <= k; p++) {
                next[p] = (p > 0 ? 2 * current[p - 1] : 0) - (p < before.length ? before[p] : 0);
            }
            before = current;
            current = next;
        }
        return current;
    }
}
