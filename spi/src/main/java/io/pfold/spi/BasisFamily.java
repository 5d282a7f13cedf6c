package io.pfold.spi;

/**
 * Functions φ₀ … φₙ of one variable on [−1, 1]. pfold scales each variable to that range and multiplies these functions
 * into the basis f<sub>j</sub> of a step. φ₀ must be the constant 1.
 */
public interface BasisFamily extends Plugin {
    /**
     * Evaluates φ₁ … φₙ. This is called for every tile of frames, so it should allocate nothing.
     *
     * @param x the points, each in [−1, 1]
     * @param count how many points to take from the start of {@code x}
     * @param degree n, at least 1
     * @param out receives φ<sub>k</sub>(x[t]) in {@code out[k - 1][t]}
     */
    void evaluate(float[] x, int count, int degree, float[][] out);

    /**
     * Gives a derivative, for the gradient of a saved model. The default takes a central difference.
     *
     * @param x a point in [−1, 1]
     * @param k which function, from 1 to {@code degree}
     * @param degree n
     * @return dφ<sub>k</sub>/dx
     */
    default double derivative(double x, int k, int degree) {
        float[] ends = {(float) Math.max(-1, x - 1e-3), (float) Math.min(1, x + 1e-3)};
        float[][] values = new float[degree][2];
        evaluate(ends, 2, degree, values);
        return ((double) values[k - 1][1] - values[k - 1][0]) / ((double) ends[1] - ends[0]);
    }
}
