package io.pfold.core.outcome;

/** Where the weights come from. With {@link #NONE} they are 1. */
public enum WeightsFrom {
    NONE,
    CELLS,
    PAPER,
    STARTS,
    GIVEN,
    ENSEMBLE,
    BIAS
}
