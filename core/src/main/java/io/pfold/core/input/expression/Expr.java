package io.pfold.core.input.expression;

import java.util.List;

/** The syntax tree of an expression, as {@link Parser} makes it. Names are not yet resolved. */
public sealed interface Expr {
    /** Where this part starts in the text, from 0; for an operator, where its sign is. */
    int position();

    /** Whether this part is true or false (1 or 0) and not any number. */
    default boolean isCondition() {
        return this instanceof Apply apply && apply.operator().isCondition();
    }

    /** A number, already converted to nm or radians. */
    record Constant(double value, int position) implements Expr {}

    /** A column or, if it is not in backquotes, {@code c1}, {@code pi} or a generator without arguments. */
    record Name(String name, boolean quoted, int position) implements Expr {}

    /** An operator or built-in function with its one or two operands. Chains are unfolded into pairs. */
    record Apply(Operator operator, List<Expr> operands, int position) implements Expr {
        public Apply {
            operands = List.copyOf(operands);
        }
    }

    /** A call of a CV generator, whose arguments are trimmed text without quotes. */
    record Call(String name, List<String> arguments, int position) implements Expr {
        public Call {
            arguments = List.copyOf(arguments);
        }
    }
}
