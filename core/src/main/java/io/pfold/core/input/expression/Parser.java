package io.pfold.core.input.expression;

import io.pfold.core.input.expression.Operator.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Turns text into an {@link Expr}. From loosest to tightest: or, and, not, comparisons, + -, * /, a sign, ^. */
public final class Parser {
    static final int MAX_LENGTH = 20_000;
    static final int MAX_DEPTH = 64;
    /** Bounds the height of a tree, so that it can be walked by recursion. */
    static final int MAX_OPERATIONS = 1000;

    private final Cursor in;
    private final List<String> oddNames;
    private int depth;
    private int operations;

    private Parser(String text, Collection<String> generators) {
        in = new Cursor(text);
        oddNames = generators.stream()
                .filter(name -> !Cursor.WORD.matcher(name).matches())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Parses an expression. The generators' names tell a call of {@code end-to-end} from two subtractions. */
    public static Expr parse(String text, Collection<String> generators) {
        if (text.length() > MAX_LENGTH) {
            throw Cursor.error(
                    text, MAX_LENGTH, "The expression is longer than " + MAX_LENGTH + " characters. Shorten it.");
        }
        Parser parser = new Parser(text, generators);
        Expr tree = parser.disjunction();
        if (!parser.in.atEnd()) {
            throw parser.in.unexpected("an operator or the end");
        }
        return tree;
    }

    private Expr disjunction() {
        return chain(this::conjunction, Operator.OR);
    }

    private Expr conjunction() {
        return chain(this::negation, Operator.AND);
    }

    private Expr negation() {
        int position = in.position();
        return in.takeWord("not") ? apply(Operator.NOT, position, nested(this::negation)) : comparison();
    }

    private Expr comparison() {
        int before = operations;
        Expr left = sum();
        Expr all = left;
        for (int links = 0; ; links++) {
            int position = in.position();
            Optional<Operator> operator = takeAny(Operator.of(Kind.COMPARISON));
            if (operator.isEmpty()) {
                return all;
            }
            if (links > 0) {
                // The middle of a chain is in the tree twice; uncounted, nested chains would double it at each level.
                operations += operations - before;
            }
            before = operations;
            Expr right = sum();
            Expr link = apply(operator.get(), position, left, right);
            all = links == 0 ? link : apply(Operator.AND, position, all, link);
            left = right;
        }
    }

    private Expr sum() {
        return chain(this::product, Operator.ADD, Operator.SUBTRACT);
    }

    private Expr product() {
        return chain(this::signed, Operator.MULTIPLY, Operator.DIVIDE);
    }

    private Expr signed() {
        int position = in.position();
        if (in.take("-")) {
            return apply(Operator.NEGATE, position, nested(this::signed));
        }
        if (in.take("+")) {
            return nested(this::signed);
        }
        Expr base = primary();
        position = in.position();
        return in.take("^") ? apply(Operator.POWER, position, base, nested(this::signed)) : base;
    }

    private Expr primary() {
        int position = in.position();
        if (in.take("(")) {
            Expr inner = nested(this::disjunction);
            in.close(position);
            return inner;
        }
        if (in.sees("`")) {
            return new Expr.Name(in.quoted(), true, position);
        }
        for (String name : oddNames) {
            if (in.takeWord(name)) {
                return named(name, position);
            }
        }
        String number = in.number();
        if (!number.isEmpty()) {
            return new Expr.Constant(Double.parseDouble(number) * in.unit(), position);
        }
        String word = in.word();
        if (word.isEmpty()) {
            throw in.unexpected("a number, a name or (");
        }
        if (Operator.named(Kind.LOGIC, word).isPresent()) {
            throw in.error(position, "A value is missing before '" + word + "'. Add it, or add parentheses.");
        }
        return named(word, position);
    }

    private Expr named(String word, int position) {
        int open = in.position();
        if (!in.take("(")) {
            return new Expr.Name(word, false, position);
        }
        return Operator.named(Kind.FUNCTION, word)
                .map(function -> function(function, position, open))
                .orElseGet(() -> new Expr.Call(word.toLowerCase(Locale.ROOT), in.rawArguments(open), position));
    }

    private Expr function(Operator function, int position, int open) {
        List<Expr> arguments = new ArrayList<>();
        do {
            arguments.add(nested(this::disjunction));
        } while (in.take(","));
        in.close(open);
        boolean folds = function == Operator.MIN || function == Operator.MAX;
        if (folds ? arguments.size() < 2 : arguments.size() != function.arity()) {
            String wanted = folds ? "two or more arguments" : function.arity() == 1 ? "one argument" : "two arguments";
            throw in.error(position, "Give " + function.symbol() + " " + wanted + ", not " + arguments.size() + ".");
        }
        return function.arity() == 1
                ? apply(function, position, arguments.get(0))
                : arguments.stream()
                        .reduce((a, b) -> apply(function, position, a, b))
                        .orElseThrow();
    }

    private Expr chain(Supplier<Expr> operand, Operator... operators) {
        Expr left = operand.get();
        while (true) {
            int position = in.position();
            Optional<Operator> operator = takeAny(List.of(operators));
            if (operator.isEmpty()) {
                return left;
            }
            left = apply(operator.get(), position, left, operand.get());
        }
    }

    private Optional<Operator> takeAny(List<Operator> operators) {
        for (Operator operator : operators) {
            if (operator.kind() == Kind.LOGIC ? in.takeWord(operator.symbol()) : in.take(operator.symbol())) {
                return Optional.of(operator);
            }
        }
        return Optional.empty();
    }

    private Expr nested(Supplier<Expr> inner) {
        if (++depth > MAX_DEPTH) {
            throw in.tooDeep();
        }
        Expr result = inner.get();
        depth--;
        return result;
    }

    private Expr apply(Operator operator, int position, Expr... operands) {
        if (++operations > MAX_OPERATIONS) {
            throw in.error(position, "The expression has more than " + MAX_OPERATIONS + " operations. Shorten it.");
        }
        for (Expr operand : operands) {
            if (operator.kind() == Kind.LOGIC && !operand.isCondition()) {
                throw in.error(
                        operand.position(),
                        "'" + operator.symbol() + "' needs a condition, but this is a number."
                                + " Compare it with something, as in x > 0.5.");
            }
        }
        return new Expr.Apply(operator, List.of(operands), position);
    }
}
