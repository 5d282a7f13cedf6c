package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.CellList;

/** The function of {@code contact}. A finite cutoff shifts and stretches it to end there, as PLUMED's D_MAX does. */
record Switch(float r0, float cutoff) {
    private float floor() {
        return (float) (1 / (1 + Math.pow(cutoff / r0, 6)));
    }

    /** Adds its value at some squared distances. */
    void add(float[] squares, int frames, float[] sums) {
        float scale = 1 / (r0 * r0);
        float floor = floor();
        for (int f = 0; f < frames; f++) {
            float x = squares[f] * scale;
            sums[f] += Math.max(0, 1 / (1 + x * x * x) - floor);
        }
    }

    /** What turns sums of {@link #add} into those of the stretched function. */
    double stretch() {
        return 1 / (1.0 - floor());
    }

    /** The stretched sum over the pairs of a frame that pass a test. */
    double sum(CellList cells, float[][] in, int frame, Coordination.PairTest counted) {
        float scale = 1 / (r0 * r0);
        float floor = floor();
        double[] sum = {0};
        cells.forEachPair(in, frame, (one, other, square) -> {
            float x = square * scale;
            sum[0] += counted.test(one, other) ? 1 / (1 + x * x * x) - floor : 0;
        });
        return sum[0] * stretch();
    }

    String inPlumed() {
        return "SWITCH={RATIONAL R_0=" + r0 + " NN=6 MM=12" + (Float.isFinite(cutoff) ? " D_MAX=" + cutoff : "") + "}";
    }
}
