package io.pfold;

/** Where the equilibrium weights came from. Later releases may add more. */
public enum WeightSource {
    /** Every weight is 1. */
    NONE,
    /** The balance of the flows between cells. */
    CELLS,
    /** The paper's polynomials. */
    PAPER,
    /** The density of the runs' starts, learned from the direction of time. */
    STARTS,
    /** The user. */
    GIVEN,
    /** A weighted ensemble. */
    ENSEMBLE,
    /** They undo the bias under which the runs were made. */
    BIAS
}
