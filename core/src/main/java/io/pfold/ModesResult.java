package io.pfold;

import io.pfold.core.modes.ModeAnalysis;
import java.util.Arrays;
import java.util.List;

/** What {@link ModesEstimator} finds. It is immutable: every array is a fresh copy. */
public final class ModesResult {
    private final List<float[]> modes;
    private final float[] weights;
    private final int[][] labels;
    private final ModeAnalysis analysis;
    private final double dt;

    ModesResult(List<float[]> modes, float[] weights, int[][] labels, ModeAnalysis analysis, double dt) {
        this.modes = modes;
        this.weights = weights;
        this.labels = labels;
        this.analysis = analysis;
        this.dt = dt;
    }

    /**
     * {@return one mode's value at each frame, trajectory after trajectory} Under the weights of the frames that start a
     * pair, the modes are orthonormal and have mean 0. Their signs mean nothing.
     *
     * @param index from 0, for the slowest
     */
    public float[] mode(int index) {
        return modes.get(index).clone();
    }

    /** {@return the relaxation time of each mode} */
    public List<Estimate> timescales() {
        return analysis.timescales(dt);
    }

    /** {@return each frame's re-weighting factor w, in the order of {@link #mode}; none is negative} */
    public float[] weights() {
        return weights.clone();
    }

    /**
     * {@return the states of the slowest process by trajectory and frame: 0 for neither, 1 for A, 2 for B} All are 0 if
     * the free energy along its mode does not have two basins.
     */
    public int[][] labels() {
        return Arrays.stream(labels).map(int[]::clone).toArray(int[][]::new);
    }

    /** {@return the indices, from 0, of the trajectories that were set aside because a mode lived on them alone} */
    public List<Long> trapped() {
        return analysis.outcome().trapped();
    }

    /** {@return whether to believe the times} */
    public Verdict verdict() {
        return analysis.verdict();
    }
}
