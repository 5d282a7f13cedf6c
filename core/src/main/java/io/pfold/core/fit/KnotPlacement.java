package io.pfold.core.fit;

import io.pfold.core.step.Axis;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Totals;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Chooses knots from a histogram. */
public final class KnotPlacement {
    private static final int EVEN_BINS = 2048;
    /** Fewer frames between two knots would give a hat that fits single frames. */
    private static final int FEWEST_FRAMES = 20;

    private KnotPlacement() {}

    public static Axis axis(Variable variable) {
        return new Axis.Even(variable.low(), variable.high(), EVEN_BINS);
    }

    /**
     * Edges that are evenly spaced in the sum of two measures: the share of the frames, which resolves the basins, and
     * the share of the range, which resolves a barrier that few frames visit. There are about twice {@code count}.
     */
    public static int[] quantilesAndSteps(Axis axis, double[] counts, int count) {
        int first = 0;
        int last = counts.length;
        while (first < last - 1 && counts[first] == 0) {
            first++;
        }
        while (last > first + 1 && counts[last - 1] == 0) {
            last--;
        }
        double total = Totals.sum(counts);
        double range = axis.edge(last) - axis.edge(first);
        double fewest = Math.min(FEWEST_FRAMES, total / 4);
        IntArrayList edges = IntArrayList.of(first);
        double since = 0;
        double remaining = total;
        for (int edge = first + 1; edge < last; edge++) {
            since += counts[edge - 1];
            remaining -= counts[edge - 1];
            double measure = since / total + (axis.edge(edge) - axis.edge(edges.topInt())) / range;
            if (measure * count >= 1 && since >= fewest && remaining >= fewest) {
                edges.add(edge);
                since = 0;
            }
        }
        edges.add(last);
        return edges.toIntArray();
    }
}
