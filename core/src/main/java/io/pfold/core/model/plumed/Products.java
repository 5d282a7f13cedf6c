package io.pfold.core.model.plumed;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** A sum of formulas, each times a polynomial. A later sum can take it in without an action between them. */
final class Products {
    /** By the formula; an empty one stands for 1. */
    private final Map<String, Polynomial> terms = new LinkedHashMap<>();

    void add(String outer, double factor, Polynomial inner) {
        if (factor != 0) {
            terms.computeIfAbsent(outer, unused -> new Polynomial()).add(factor, inner);
        }
    }

    void add(double factor, Products other) {
        other.terms.forEach((outer, inner) -> add(outer, factor, inner));
    }

    /** No less than its size, where every value and formula lies in [−1, 1]. */
    double bound() {
        return terms.values().stream().mapToDouble(Polynomial::bound).sum();
    }

    String formula(Script script) {
        StringJoiner sum = new StringJoiner("+", "(", ")").setEmptyValue("0");
        terms.forEach((outer, inner) -> sum.add((outer.isEmpty() ? "" : outer + "*") + inner.formula(script)));
        return sum.toString();
    }
}
