package io.pfold;

import io.pfold.core.flow.Outcome;
import io.pfold.core.outcome.Results;

/** What {@link MfptEstimator} finds. It is immutable: every array is a fresh copy. */
public final class MfptResult extends Result {
    MfptResult(Outcome outcome) {
        super(outcome);
    }

    /** {@return each frame's mean first passage time to A, trajectory after trajectory; 0 in A} */
    public float[] mfpt() {
        return array("mfpt");
    }

    /** {@return the mean of {@link #mfpt()} over the frames outside A; its interval shows how sure their level is} */
    public Estimate mfptMean() {
        return estimate(results(Results.Mfpt.class).mfptMean());
    }

    @Override
    String figures() {
        return "mean time to A " + inWords(mfptMean());
    }
}
