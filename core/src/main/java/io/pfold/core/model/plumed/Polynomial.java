package io.pfold.core.model.plumed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A constant plus powers of values, with no products between them: what PLUMED's COMBINE computes. */
final class Polynomial {
    /** PLUMED differentiates a CUSTOM once for each argument, so one with many is slow. */
    private static final int MOST_INLINE = 2;

    /** The vertex of a flatter parabola is so far out that its square would cost digits. */
    private static final double FLATTEST = 1e4;

    /** factor (value − origin)^power. */
    private record Term(String value, double factor, double origin, int power) {}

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

    /** No less than its size, where every value lies in [−1, 1]. */
    double bound() {
        return Math.abs(constant)
                + coefficients.values().stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum();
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

    /** PLUMED takes long to look up each argument, so a parabola is written as one square. */
    private static String combine(Map<String, double[]> coefficients, Script script) {
        List<Term> terms = new ArrayList<>();
        coefficients.forEach((value, byPower) -> {
            boolean square = byPower.length == 2 && Math.abs(byPower[0]) < FLATTEST * Math.abs(byPower[1]);
            for (int k = square ? 1 : 0; k < byPower.length; k++) {
                terms.add(new Term(value, byPower[k], square ? -byPower[0] / (2 * byPower[1]) : 0, k + 1));
            }
        });
        double excess = terms.stream()
                .mapToDouble(term -> term.factor * term.origin * term.origin)
                .sum();
        return script.action("COMBINE ARG=" + list(terms, Term::value) + " COEFFICIENTS=" + list(terms, Term::factor)
                        + " PARAMETERS=" + list(terms, Term::origin) + " POWERS=" + list(terms, Term::power)
                        + " PERIODIC=NO")
                + "-" + Script.number(excess);
    }

    private static String list(List<Term> terms, Function<Term, Object> part) {
        return terms.stream().map(part).map(String::valueOf).collect(Collectors.joining(","));
    }
}
