package io.pfold.core.seeds;

/** Where seeds go. */
public enum Pick {
    /** Evenly along the natural coordinate. */
    EVEN,
    /** Where the verdict found a fault, or else where there are few frames. */
    WEAK,
    /** Half evenly, and half where there are few frames. */
    MIXED,
    /** Evenly along the natural coordinate of the paper's half-finished fit. */
    TSEE
}
