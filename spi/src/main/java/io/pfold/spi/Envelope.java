package io.pfold.spi;

/**
 * A factor e(u) on a whole basis, which focuses a step on one region of the coordinate r. Its argument is
 * u = (r − centre) / width.
 */
public interface Envelope extends Plugin {
    /**
     * Evaluates the envelope.
     *
     * @param u the distance from the centre, in widths
     * @return e(u), in [0, 1]
     */
    double value(double u);

    /**
     * Evaluates the envelope for many frames. A fit calls this, so an override can speed it up; it must agree with
     * {@link #value} to 1e-5.
     *
     * @param u the distances, each of which is replaced by e(u), or by 0 if it is past a cutoff
     * @param count how many to take from the start of {@code u}
     */
    default void values(float[] u, int count) {
        double low = lowCutoff();
        double high = highCutoff();
        for (int t = 0; t < count; t++) {
            u[t] = u[t] < low || u[t] > high ? 0 : (float) value(u[t]);
        }
    }

    /** {@return the u below which the envelope is under 2e-7 and counts as zero, so that frames are skipped} */
    default double lowCutoff() {
        return Double.NEGATIVE_INFINITY;
    }

    /** {@return the u above which the envelope is under 2e-7 and counts as zero} */
    default double highCutoff() {
        return Double.POSITIVE_INFINITY;
    }
}
