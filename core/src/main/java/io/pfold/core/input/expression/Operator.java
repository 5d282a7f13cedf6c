package io.pfold.core.input.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The operators and built-in functions. */
public enum Operator {
    ADD("+", 2, Kind.ARITHMETIC),
    SUBTRACT("-", 2, Kind.ARITHMETIC),
    MULTIPLY("*", 2, Kind.ARITHMETIC),
    DIVIDE("/", 2, Kind.ARITHMETIC),
    POWER("^", 2, Kind.ARITHMETIC),
    NEGATE("-", 1, Kind.ARITHMETIC),
    // A sign comes before any shorter sign that it starts with, since the parser tries them in order.
    AT_MOST("<=", 2, Kind.COMPARISON),
    AT_LEAST(">=", 2, Kind.COMPARISON),
    LESS("<", 2, Kind.COMPARISON),
    GREATER(">", 2, Kind.COMPARISON),
    EQUAL("==", 2, Kind.COMPARISON),
    UNEQUAL("!=", 2, Kind.COMPARISON),
    AND("and", 2, Kind.LOGIC),
    OR("or", 2, Kind.LOGIC),
    NOT("not", 1, Kind.LOGIC),
    SIN("sin", 1, Kind.FUNCTION),
    COS("cos", 1, Kind.FUNCTION),
    TAN("tan", 1, Kind.FUNCTION),
    EXP("exp", 1, Kind.FUNCTION),
    LOG("log", 1, Kind.FUNCTION),
    SQRT("sqrt", 1, Kind.FUNCTION),
    ABS("abs", 1, Kind.FUNCTION),
    MIN("min", 2, Kind.FUNCTION),
    MAX("max", 2, Kind.FUNCTION),
    ATAN2("atan2", 2, Kind.FUNCTION),
    TANH("tanh", 1, Kind.FUNCTION),
    STEP("step", 1, Kind.FUNCTION);

    /** How an operator is written and what it takes. */
    public enum Kind {
        ARITHMETIC,
        COMPARISON,
        LOGIC,
        FUNCTION
    }

    private final String symbol;
    private final int arity;
    private final Kind kind;

    Operator(String symbol, int arity, Kind kind) {
        this.symbol = symbol;
        this.arity = arity;
        this.kind = kind;
    }

    public String symbol() {
        return symbol;
    }

    public int arity() {
        return arity;
    }

    public Kind kind() {
        return kind;
    }

    boolean isCondition() {
        return kind == Kind.COMPARISON || kind == Kind.LOGIC;
    }

    static List<Operator> of(Kind kind) {
        return Arrays.stream(values()).filter(each -> each.kind == kind).toList();
    }

    static Optional<Operator> named(Kind kind, String word) {
        return of(kind).stream()
                .filter(each -> each.symbol.equalsIgnoreCase(word))
                .findFirst();
    }
}
