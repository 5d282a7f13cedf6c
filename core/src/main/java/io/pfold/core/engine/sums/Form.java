package io.pfold.core.engine.sums;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a linear system: A(i, j) = Σ w left(i) right(j) and b(i) = Σ w left(i) target, summed over pairs.
 *
 * @param series what the target is taken from
 * @param weights the series w, if any
 */
public record Form(
        Side left,
        Side right,
        Target target,
        String series,
        @Nullable String weights) implements Serializable {
    /** What a function contributes for the pair (t, t + k). */
    public enum Side {
        /** f(t). */
        START,
        /** f(t) − f(t + k), that is −Δf. */
        DROP
    }

    /** The right-hand side's factor for a pair. */
    public enum Target {
        /** Zero: only the matrix is wanted. */
        NONE,
        /** Δr. */
        CHANGE,
        /** Δr plus the time that passes, in frames or in the unit of the interval series. */
        CHANGE_PLUS_TIME,
        /** r at the frame where the pair is weighed, which as a rule is r(t). */
        VALUE
    }

    /** Σ w side(i) side(j). */
    public static Form gram(Side side, @Nullable String weights) {
        return new Form(side, side, Target.NONE, "", weights);
    }

    public boolean symmetric() {
        return left == right;
    }
}
