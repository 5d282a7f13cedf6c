package io.pfold.core.plumed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** A constant plus powers of values, with no products between them: what PLUMED's COMBINE computes. */
final class Polynomial {
    /** PLUMED differentiates a CUSTOM once for each argument, so one with many is slow. */
    private static final int MOST_INLINE = 2;

    private final Map<String, double[]> coefficients = new LinkedHashMap<>();
    private double constant;

    static Polynomial one() {
        Polynomial one = new Polynomial();
        one.constant = 1;
        return one;
    }

    /** Σ c(k) value^k, from k = 0. */
    static Polynomial of(String value, double... byPower) {
        Polynomial made = new Polynomial();
        made.constant = byPower[0];
        made.coefficients.put(value, Arrays.copyOfRange(byPower, 1, byPower.length));
        return made;
    }

    void add(double factor, Polynomial other) {
        constant += factor * other.constant;
        other.coefficients.forEach((value, added) -> {
            double[] old = coefficients.getOrDefault(value, new double[0]);
            double[] sum = Arrays.copyOf(old, Math.max(old.length, added.length));
            for (int k = 0; k < added.length; k++) {
                sum[k] += factor * added[k];
            }
            coefficients.put(value, sum);
        });
    }

    String formula(Script script) {
        StringJoiner sum = new StringJoiner("+", "(", ")").add(Script.number(constant));
        boolean few = coefficients.size() <= MOST_INLINE;
        Map<String, double[]> combined = new LinkedHashMap<>();
        coefficients.forEach((value, byPower) -> {
            if (few || !Script.isValue(value)) {
                sum.add(horner(value, byPower));
            } else {
                combined.put(value, byPower);
            }
        });
        if (!combined.isEmpty()) {
            sum.add(combine(combined, script));
        }
        return sum.toString();
    }

    private static String horner(String value, double[] byPower) {
        String nested = Script.number(byPower[byPower.length - 1]);
        for (int k = byPower.length - 2; k >= 0; k--) {
            nested = "(" + Script.number(byPower[k]) + "+" + value + "*" + nested + ")";
        }
        return value + "*" + nested;
    }

    private static String combine(Map<String, double[]> coefficients, Script script) {
        StringJoiner arguments = new StringJoiner(",");
        StringJoiner factors = new StringJoiner(",");
        StringJoiner powers = new StringJoiner(",");
        coefficients.forEach((value, byPower) -> {
            for (int k = 0; k < byPower.length; k++) {
                arguments.add(value);
                factors.add(Double.toString(byPower[k]));
                powers.add(Integer.toString(k + 1));
            }
        });
        return script.action(
                "COMBINE ARG=" + arguments + " COEFFICIENTS=" + factors + " POWERS=" + powers + " PERIODIC=NO");
    }
}
