package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import java.io.Serializable;

/** What each pair of frames adds to the columns of {@link PairAverages}. */
public interface PairTerms extends Serializable {
    int columns();

    /** Whether a column is one of those whose sum is the total weight, which divides all. */
    boolean normalises(int column);

    /** Whether a column is weighed by frames, and not by the changes over pairs. */
    default boolean isOfFrames(int column) {
        return normalises(column);
    }

    /** The lengths of further rows of sums, which are not resampled. */
    default int[] details() {
        return new int[0];
    }

    Adder on(Shard shard, Workspace work);

    /** Adds the terms of one shard, a group of the jackknife at a time. */
    interface Adder {
        /** For all the windows of the lag's length. */
        void addWindows(PairList windows, Tally tally);

        /** For the pieces into which the states cut those windows. */
        default void addSegments(PairList segments, Tally tally) {}
    }

    /** Whether {@link Adder#addSegments} is wanted. */
    default boolean hasSegments() {
        return true;
    }

    /**
     * The sums of one group. Each array of frames is indexed by the first frame of a window.
     *
     * @param weight that of the frame
     * @param pooled that of a change over its window
     */
    record Tally(
            float[] weight, float[] pooled, float[] cell, double[] ofGroup, double[][] byCell, double[][] details) {
        public void add(int window, int column, double amount) {
            ofGroup[column] += amount;
            byCell[(int) cell[window]][column] += amount;
        }
    }
}
