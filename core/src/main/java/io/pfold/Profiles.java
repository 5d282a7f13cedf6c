package io.pfold;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.ProfileFlow;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The paper's profiles along any series, on even bins of its range. They are sums over the pairs, not divided by
 * their number. At a lag over 1 each window is cut at its frames in A and B, where the series should be constant.
 * It is immutable: every array is a fresh copy.
 */
public final class Profiles {
    private static final int BINS = 100;

    private final double[][] columns;

    private Profiles(double[][] columns) {
        this.columns = columns;
    }

    /**
     * Measures at a lag of 1, with every weight 1.
     *
     * @param data the trajectories
     * @param series the series
     * @return its profiles, on 100 bins
     */
    public static Profiles of(Trajectories data, TimeSeries series) {
        return of(data, series, null, 1);
    }

    /**
     * Measures.
     *
     * @param data the trajectories
     * @param series the series
     * @param weights each frame's, which the pair that starts there carries; null for 1
     * @param lag the frames k between the two ends of a pair
     * @return its profiles, on 100 bins
     */
    public static Profiles of(Trajectories data, TimeSeries series, @Nullable TimeSeries weights, int lag) {
        FitSettings.requireLag(lag);
        return new Profiles(
                ProfileFlow.measure(data.data, series.given, weights == null ? null : weights.given, lag, BINS));
    }

    /** {@return the centre x of each bin} */
    public double[] centres() {
        return columns[0].clone();
    }

    /** {@return Z_H, the density of the pairs' first frames; the free energy is −ln of it} */
    public double[] histogram() {
        return columns[1].clone();
    }

    /** {@return Z_C,0: half the crossings of x, over k} */
    public double[] crossings() {
        return columns[2].clone();
    }

    /**
     * {@return Z_C,1: half the summed |Δx| of the pairs that cross x, over k; for a committor, the transitions from A
     * to B}
     */
    public double[] cut() {
        return columns[3].clone();
    }

    /** {@return Z_q: Σ Δx over the pairs that start below x, over k; level for a committor under any sampling} */
    public double[] drift() {
        return columns[4].clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profiles that && Arrays.deepEquals(columns, that.columns);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(columns);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "Profiles[%d bins, centred from %.4g to %.4g]", BINS, columns[0][0], columns[0][BINS - 1]);
    }
}
