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

    /** {@return the u below which the envelope is under 2e-7 and counts as zero, so that frames are skipped} */
    default double lowCutoff() {
        return Double.NEGATIVE_INFINITY;
    }

    /** {@return the u above which the envelope is under 2e-7 and counts as zero} */
    default double highCutoff() {
        return Double.POSITIVE_INFINITY;
    }
}
