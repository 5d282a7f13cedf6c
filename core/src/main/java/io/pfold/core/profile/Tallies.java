package io.pfold.core.profile;

import io.pfold.core.sums.Totals;
import java.io.Serializable;

/**
 * What {@link ProfileSums} adds up. A row of {@code byGroup} or {@code byCell} holds the weight in each shown bin, then
 * in A, in B, and last the pairs' share of the flux in each of {@link #PARTS} even parts of q.
 *
 * @param density the weight outside the states in each fine bin
 * @param forward the steps of Z_q
 * @param backward the steps of its time reverse
 * @param cut the steps of Z_C,1
 * @param inflows the net weighted inflow by group and cell
 */
public record Tallies(
        double[] density,
        double[] forward,
        double[] backward,
        double[] cut,
        double[][] byGroup,
        double[][] byCell,
        double[][] inflows)
        implements Serializable {
    /**
     * The noise of Z_C,1 differs along q, and that of the fit follows from it: it sets the level of an intermediate.
     */
    static final int PARTS = 10;

    private static final float MARGIN = 0.05f;

    static int columns(Grid grid) {
        return grid.size() + 2 + PARTS;
    }

    /** The flux is resampled from its middle: near the ends, noise in q swamps it when the barrier is high. */
    static float middle(float q) {
        return Math.max(MARGIN, Math.min(1 - MARGIN, q));
    }

    /** How much of a range of q lies in a part. */
    static double overlap(float low, float high, int part) {
        return Math.min(high, (part + 1.0) / PARTS) - Math.max(low, (double) part / PARTS);
    }

    static int part(double q) {
        return Math.min(PARTS - 1, (int) (q * PARTS));
    }

    Tallies plus(Tallies other) {
        return new Tallies(
                Totals.add(density, other.density),
                Totals.add(forward, other.forward),
                Totals.add(backward, other.backward),
                Totals.add(cut, other.cut),
                Totals.add(byGroup, other.byGroup),
                Totals.add(byCell, other.byCell),
                Totals.add(inflows, other.inflows));
    }
}
