package io.pfold.core.input.expression;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Applies an operator to runs of values. A NaN operand always gives NaN, so that no state is decided on one. */
final class Arithmetic {
    private Arithmetic() {}

    /** Replaces the first {@code n} values of {@code a}; an operator with one operand ignores {@code b}. */
    static void apply(Operator operator, double[] a, double[] b, int n) {
        switch (operator) {
            case ADD -> add(a, 1, b, n);
            case SUBTRACT -> add(a, -1, b, n);
            case MULTIPLY, AND -> multiply(a, b, n);
            case DIVIDE -> divide(a, b, n);
            case LESS -> compare(a, b, n, 1, 0, 0);
            case AT_MOST -> compare(a, b, n, 1, 1, 0);
            case GREATER -> compare(a, b, n, 0, 0, 1);
            case AT_LEAST -> compare(a, b, n, 0, 1, 1);
            case EQUAL -> compare(a, b, n, 0, 1, 0);
            case UNEQUAL -> compare(a, b, n, 1, 0, 1);
            case POWER -> combine(a, b, n, (x, y) -> Double.isNaN(x) ? x : Math.pow(x, y));
            case MIN -> combine(a, b, n, Math::min);
            case MAX, OR -> combine(a, b, n, Math::max);
            case ATAN2 -> combine(a, b, n, Math::atan2);
            case NEGATE -> map(a, n, x -> -x);
            case NOT -> map(a, n, x -> 1 - x);
            case SIN -> map(a, n, Math::sin);
            case COS -> map(a, n, Math::cos);
            case TAN -> map(a, n, Math::tan);
            case EXP -> map(a, n, Math::exp);
            case LOG -> map(a, n, Math::log);
            case SQRT -> map(a, n, Math::sqrt);
            case ABS -> map(a, n, Math::abs);
            case TANH -> map(a, n, Math::tanh);
            case STEP -> map(a, n, x -> x >= 0 ? 1 : x < 0 ? 0 : x);
        }
    }

    private static void add(double[] a, double sign, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            a[i] += sign * b[i];
        }
    }

    private static void multiply(double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            a[i] *= b[i];
        }
    }

    private static void divide(double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            a[i] /= b[i];
        }
    }

    /** Compares in single precision, as the data are kept: else a stored 0.1 would be greater than a typed 0.1. */
    private static void compare(double[] a, double[] b, int n, double below, double same, double above) {
        for (int i = 0; i < n; i++) {
            float x = (float) a[i];
            float y = (float) b[i];
            a[i] = x < y ? below : x > y ? above : x == y ? same : Double.NaN;
        }
    }

    private static void combine(double[] a, double[] b, int n, DoubleBinaryOperator function) {
        for (int i = 0; i < n; i++) {
            a[i] = function.applyAsDouble(a[i], b[i]);
        }
    }

    private static void map(double[] a, int n, DoubleUnaryOperator function) {
        for (int i = 0; i < n; i++) {
            a[i] = function.applyAsDouble(a[i]);
        }
    }
}
