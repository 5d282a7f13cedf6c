package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.engine.sums.Totals;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The bins along the committor. Sums use the fine bins of {@link #AXIS}; what is shown uses runs of them that hold enough
 * frames, since even bins would lose the basins.
 *
 * @param edges the fine edges that bound the shown bins
 */
public record Grid(int[] edges) implements Serializable {
    public static final Axis AXIS = new Axis.Squeezed();

    /** From the number of frames outside the states in each fine bin. */
    public static Grid of(double[] counts) {
        int half = (int) Math.max(6, Math.min(36, Math.sqrt(Totals.sum(counts)) / 8));
        // The fit clips frames to 0 and 1. A bin of their own would have no width, and show as a deep well in F.
        double[] unclipped = counts.clone();
        unclipped[0] = Math.min(1, counts[0]);
        unclipped[counts.length - 1] = Math.min(1, counts[counts.length - 1]);
        return new Grid(KnotPlacement.quantilesAndSteps(AXIS, unclipped, half));
    }

    public int size() {
        return edges.length - 1;
    }

    public double low(int bin) {
        return AXIS.edge(edges[bin]);
    }

    public double high(int bin) {
        return AXIS.edge(edges[bin + 1]);
    }

    public double[] centres() {
        double[] centres = new double[size()];
        Arrays.setAll(centres, bin -> (low(bin) + high(bin)) / 2);
        return centres;
    }

    /** The shown bin of each fine one. */
    public int[] shownBins() {
        int[] shown = new int[AXIS.bins()];
        for (int bin = 1; bin < size(); bin++) {
            Arrays.fill(shown, edges[bin], shown.length, bin);
        }
        return shown;
    }

    /** Sums fine bins into the shown ones. */
    public double[] total(double[] fine) {
        double[] totals = new double[size()];
        Arrays.setAll(totals, bin -> Totals.sum(Arrays.copyOfRange(fine, edges[bin], edges[bin + 1])));
        return totals;
    }

    /** Averages a profile over the shown bins. */
    public double[] average(double[] fine) {
        double[] areas = new double[fine.length];
        Arrays.setAll(areas, bin -> fine[bin] * width(bin));
        double[] totals = total(areas);
        Arrays.setAll(totals, bin -> totals[bin] / (high(bin) - low(bin)));
        return totals;
    }

    /** The width of a fine bin. */
    public static double width(int fineBin) {
        return (double) AXIS.edge(fineBin + 1) - AXIS.edge(fineBin);
    }
}
