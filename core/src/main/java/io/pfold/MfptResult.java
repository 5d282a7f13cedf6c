package io.pfold;

import io.pfold.core.analysis.MfptAnalysis;
import java.util.Map;

/** What {@link MfptEstimator} finds. It is immutable: every array is a fresh copy. */
public final class MfptResult {
    private final float[] mfpt;
    private final MfptAnalysis analysis;
    private final Model model;

    MfptResult(float[] mfpt, MfptAnalysis analysis, Model model) {
        this.mfpt = mfpt;
        this.analysis = analysis;
        this.model = model;
    }

    /** {@return each frame's mean first passage time to A, trajectory after trajectory; 0 in A} */
    public float[] mfpt() {
        return mfpt.clone();
    }

    /** {@return the mean of {@link #mfpt()} over the frames outside A; its interval shows how sure their level is} */
    public Estimate mfptMean() {
        return analysis.mean();
    }

    /** {@return whether to believe the times} */
    public Verdict verdict() {
        return analysis.verdict();
    }

    /** {@return the validation profiles, under the names of the columns of {@code profiles.csv}} */
    public Map<String, double[]> profiles() {
        return analysis.columns();
    }

    /** {@return the time as a function of the CVs, which are named {@code c1}, {@code c2}… in the order given} */
    public Model model() {
        return model;
    }
}
