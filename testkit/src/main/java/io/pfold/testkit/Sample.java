package io.pfold.testkit;

import java.util.Arrays;

/**
 * Trajectories with their states.
 *
 * @param cvs by trajectory, frame and CV
 * @param labels by trajectory and frame: 0 for neither state, 1 for A, 2 for B
 */
public record Sample(double[][][] cvs, int[][] labels) {
    /** {@return the labels, trajectory after trajectory} */
    public int[] flatLabels() {
        return Arrays.stream(labels).flatMapToInt(Arrays::stream).toArray();
    }

    /**
     * Gives one CV.
     *
     * @param cv its index
     * @return its values, trajectory after trajectory
     */
    public double[] column(int cv) {
        return Arrays.stream(cvs)
                .flatMap(Arrays::stream)
                .mapToDouble(frame -> frame[cv])
                .toArray();
    }

    /** {@return the same with A and B swapped} */
    public Sample swapped() {
        return new Sample(
                cvs,
                Arrays.stream(labels)
                        .map(row -> Arrays.stream(row)
                                .map(label -> label == 0 ? 0 : 3 - label)
                                .toArray())
                        .toArray(int[][]::new));
    }

    @Override
    public String toString() {
        return cvs.length + " trajectories, " + flatLabels().length + " frames, " + cvs[0][0].length + " CVs";
    }
}
