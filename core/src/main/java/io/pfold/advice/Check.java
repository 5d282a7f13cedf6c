package io.pfold.advice;

import java.util.Locale;

/** A check of the verdict. Later releases may add more. */
public enum Check {
    /** Observed steps lead from each state to the others. */
    LINKS,
    /** No trajectory ends in a region that none leaves. */
    TRAPS,
    /** The dynamics are not biased. */
    BIAS,
    /** The trajectories make no jumps that the dynamics cannot. */
    JUMPS,
    /** The estimate stays the same at longer lags. */
    LAG_DEPENDENCE,
    /** The runs are long enough, and many enough, to compare two lags. */
    LAG_RANGE,
    /** The 95% interval is narrow enough to be of use. */
    INTERVAL_WIDTH,
    /** The flux is the same across every value of the committor. */
    LEVEL_FLUX,
    /** The estimate agrees with the counted transitions. */
    COUNT,
    /** The coordinate is as good on trajectories that it was not fitted on. */
    HOLDOUT,
    /** The weights bring the runs to equilibrium. */
    WEIGHTS,
    /** The estimate does not rest on a few runs. */
    HEAVY_RUNS,
    /** The runs arrive in the target state often enough. */
    ARRIVALS,
    /** The flux between two states is the same in both directions. */
    DETAILED_BALANCE,
    /** The fitted passage times solve their own equations. */
    SELF_CONSISTENCY,
    /** A bias has stopped changing. */
    BIAS_DRIFT,
    /** A bias changes little from one frame to the next. */
    BIAS_STEP,
    /** The frames of a biased run have forgotten their velocities. */
    DIFFUSION;

    /** {@return the word in {@code summary.json}, such as {@code lag-dependence}} */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
