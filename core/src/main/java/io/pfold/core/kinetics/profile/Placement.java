package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;

/**
 * Where each frame of a shard falls on an axis.
 *
 * @param above the share of its bin that lies above it
 */
record Placement(float[] values, int[] bins, float[] above) {
    static Placement of(String series, Axis axis, Shard shard, Workspace work) {
        int frames = shard.frames();
        Placement placement = new Placement(shard.series(series, work), work.borrowInts(frames), work.borrow(frames));
        float[] upper = new float[axis.bins()];
        float[] perWidth = new float[axis.bins()];
        for (int bin = 0; bin < upper.length; bin++) {
            upper[bin] = axis.edge(bin + 1);
            perWidth[bin] = 1 / (upper[bin] - axis.edge(bin));
        }
        axis.binAll(placement.values, frames, placement.bins);
        for (int t = 0; t < frames; t++) {
            int bin = placement.bins[t];
            placement.above[t] = (upper[bin] - placement.values[t]) * perWidth[bin];
        }
        return placement;
    }

    /** Raises a profile by {@code amount} everywhere above a frame's value. {@link #profile} reads the result. */
    void raise(double[] steps, int frame, double amount) {
        double inBin = amount * above[frame];
        steps[bins[frame]] += inBin;
        steps[bins[frame] + 1] += amount - inBin;
    }

    /** The mean of the raised profile over each bin, times a factor. */
    static double[] profile(double[] steps, double factor) {
        double[] profile = new double[steps.length - 1];
        double level = 0;
        for (int bin = 0; bin < profile.length; bin++) {
            level += steps[bin];
            profile[bin] = level * factor;
        }
        return profile;
    }
}
