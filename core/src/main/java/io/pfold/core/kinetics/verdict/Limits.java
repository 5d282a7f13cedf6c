package io.pfold.core.kinetics.verdict;

/** The thresholds of every check. A change is in logarithms unless it is called a share. */
public final class Limits {
    /** The standard errors beyond which something is no noise. */
    public static final double SIGNIFICANT = 3;

    /** The largest ratio of the ends of an interval that is still of use. */
    public static final double WIDEST_INTERVAL = 2.5;

    /** The bias that the reported lag may have. */
    public static final double MOST_BIAS = 0.2;

    /**
     * The change over the last two doublings. A hidden slow motion shows as no more than that, however wrong the rate.
     */
    public static final double MOST_AT_THE_TOP = 0.03;

    /**
     * The change from the lag of the fit beyond which the fitted coordinate is at fault, even if a later lag is right.
     */
    public static final double MOST_DRIFT = 0.3;

    /** The error of the change over the first doubling, above which a drift would go unseen. */
    public static final double NOISIEST_CHECK = 0.1;

    /** The least difference from a counted time that is a fault. */
    public static final double MOST_FROM_COUNT = 0.2;

    /** The largest ratio of the tenths of Z_C,1. */
    public static final double MOST_UNEVEN = 1.6;

    /** The share by which a coordinate may be worse on trajectories that it was not fitted on. */
    public static final double MOST_OVERFIT = 0.15;

    /** The transitions from which a count is sharp enough for the rate to have to agree with it. */
    public static final int COUNTABLE = 20;

    /** The arrivals in a state that a passage time needs. */
    public static final int FEWEST_ARRIVALS = 10;

    /** How far, in kT, runs that go one way may arrive more often than they would by themselves. */
    public static final double STEEPEST_ONE_WAY = 4;

    /** The share of the pairs that may be without a weight. */
    public static final double MOST_UNWEIGHTED = 0.1;

    /** In kT, how far the weights of the starts may be off beyond their noise. */
    public static final double MOST_MISWEIGHTING = 0.25;

    /** The share by which given weights may have the barrier wrong. */
    public static final double MOST_TILT = 0.05;

    /** The share of the reactive flux that one run may make. */
    public static final double MOST_FROM_ONE_RUN = 0.2;

    private Limits() {}
}
