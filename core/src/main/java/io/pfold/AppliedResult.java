package io.pfold;

import io.pfold.core.flow.CompactFlow;
import io.pfold.core.flow.Outcome;
import io.pfold.core.outcome.Results;

/** What a {@link Model} gives on other trajectories. Its {@link #series} are named as those of the fit. */
public final class AppliedResult extends Result {
    AppliedResult(Outcome outcome) {
        super(outcome);
    }

    /** {@return the committor or the time of each frame; for modes, a row of them for each} */
    public float[] values() {
        return array(outcome.model().outputs().get(0).name());
    }

    /** {@return how many frames outside the states lay beyond the range of the fit, and were clamped to it} */
    public long clamped() {
        return outcome.summary().results(Results.Applied.class).orElseThrow().clamped();
    }

    @Override
    String figures() {
        return "";
    }

    /**
     * Fits a model on few CVs to these values.
     *
     * @param cvs how many to keep, up to 50, for each value of the model
     * @return the model, and its error on these frames
     */
    public CompactModel compact(int cvs) {
        CompactFlow found = CompactFlow.of(outcome, cvs);
        return new CompactModel(new Model(found.model(), "The compact model", outcome.environment()), found.errors());
    }
}
