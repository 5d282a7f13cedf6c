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
        double total = Totals.sum(counts);
        return edges(
                axis, counts, total / count, occupiedRange(axis, counts) / count, Math.min(FEWEST_FRAMES, total / 4));
    }

    /** The same, with a new edge after so many frames, or so much of the range, or a mix of the two. */
    public static int[] edges(Axis axis, double[] counts, double framesEach, double rangeEach, double fewest) {
        int first = firstEdge(counts);
        int last = lastEdge(counts);
        IntArrayList edges = IntArrayList.of(first);
        double since = 0;
        double remaining = Totals.sum(counts);
        for (int edge = first + 1; edge < last; edge++) {
            since += counts[edge - 1];
            remaining -= counts[edge - 1];
            double measure = since / framesEach + (axis.edge(edge) - axis.edge(edges.topInt())) / rangeEach;
            if (measure >= 1 && since >= fewest && remaining >= fewest) {
                edges.add(edge);
                since = 0;
            }
        }
        edges.add(last);
        return edges.toIntArray();
    }

    /** From the first bin that is not empty to the last. */
    public static double occupiedRange(Axis axis, double[] counts) {
        return axis.edge(lastEdge(counts)) - axis.edge(firstEdge(counts));
    }

    private static int firstEdge(double[] counts) {
        int first = 0;
        while (first < counts.length - 1 && counts[first] == 0) {
            first++;
        }
        return first;
    }

    private static int lastEdge(double[] counts) {
        int first = firstEdge(counts);
        int last = counts.length;
        while (last > first + 1 && counts[last - 1] == 0) {
            last--;
        }
        return last;
    }
}
