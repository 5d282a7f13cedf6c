package io.pfold.spi;

/**
 * One column of a table.
 *
 * @param name its header, or {@code c1}, {@code c2}… if it has none
 * @param role what it holds
 * @param period the length after which its values repeat, or 0 if they do not
 */
public record Column(String name, Role role, double period) {
    /** What a column holds. Only {@link #VALUE} columns are CVs by default; expressions may use any. */
    public enum Role {
        /** An observable. */
        VALUE,
        /** The frame's time. */
        TIME,
        /** A step or frame number. */
        STEP,
        /** A bias energy or force: the dynamics is unbiased only if it is zero. */
        BIAS,
        /** Text, numbered from 0 in order of first appearance. */
        TEXT,
        /** Anything else, such as a column that only part of the file has, which is NaN elsewhere. */
        OTHER,
        /** In a weighted ensemble, the logarithm of the weight of the step that leaves the frame. */
        ENSEMBLE_LOG_WEIGHT,
        /** In a weighted ensemble, the iteration, counted from 1. */
        ENSEMBLE_ITERATION,
        /** In a weighted ensemble, the weight that the frame's iteration recycles for each stored step. */
        ENSEMBLE_RECYCLED
    }

    /**
     * Describes an observable that is not periodic.
     *
     * @param name its header
     * @return the column
     */
    public static Column of(String name) {
        return new Column(name, Role.VALUE, 0);
    }
}
