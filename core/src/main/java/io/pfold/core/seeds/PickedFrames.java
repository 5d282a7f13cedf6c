package io.pfold.core.seeds;

import org.jspecify.annotations.Nullable;

/**
 * Frames to start new runs from.
 *
 * @param frames their numbers in the input, ascending; one may come more than once
 * @param committor the committor of each
 * @param alongCommittor whether the committor had a say, which it has not while it is collapsed
 * @param tsee how the paper's fit ended, if it was made
 * @param weights the start weight of each, if they come from a biased run; else empty
 */
public record PickedFrames(
        long[] frames,
        float[] committor,
        boolean alongCommittor,
        @Nullable Tsee tsee,
        double[] weights) {}
