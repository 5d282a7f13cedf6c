package io.pfold.core.engine.sums;

import java.io.Serializable;

/** Which pairs of frames a sum runs over. They come from the windows [t, t + lag] that lie within one trajectory. */
public record Pairing(int lag, Rule rule, Folds folds) implements Serializable {
    /** How a window becomes pairs. */
    public enum Rule {
        /** Its two ends, whatever the states. */
        WHOLE,
        /** From a start outside the states to the first frame in one, or to its end. Otherwise it could step over A. */
        STOPPED,
        /** Cut at each frame in a state, every piece being a pair: the paper's transition path segment summation. */
        SEGMENTS,
        /** Not a window: from the first frame of a run to those 1, 2, 4, 8 and 16 lags on. Each is weighed at its end. */
        FROM_START
    }

    /** How many pairs {@link Rule#FROM_START} takes of a run that is long enough. */
    public static final int START_PAIRS = 5;

    public Pairing with(Rule other) {
        return new Pairing(lag, other, folds);
    }

    public Pairing with(Folds other) {
        return new Pairing(lag, rule, other);
    }

    public Pairing atLag(int other) {
        return new Pairing(other, rule, folds);
    }
}
