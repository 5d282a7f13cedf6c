package io.pfold.core.engine.sums;

import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Chooses knots from a histogram. */
public final class KnotPlacement {
    private static final int EVEN_BINS = 2048; // Finer places knots better, and costs merges.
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

    /** The same, with an edge after about so many frames, or so much of the range, or a mix of the two. */
    public static int[] edges(Axis axis, double[] counts, double framesEach, double rangeEach, double fewest) {
        double[] frames = new double[counts.length + 1];
        double[] measure = new double[counts.length + 1];
        for (int bin = 0; bin < counts.length; bin++) {
            frames[bin + 1] = frames[bin] + counts[bin];
            measure[bin + 1] = frames[bin + 1] / framesEach + (axis.edge(bin + 1) - axis.edge(0)) / rangeEach;
        }
        IntArrayList edges = IntArrayList.of(firstEdge(counts));
        halve(frames, measure, fewest, lastEdge(counts), edges);
        return edges.toIntArray();
    }

    /** Adds the edges after the last one, up to {@code to}. Halving treats both ends alike, so A and B may swap. */
    private static void halve(double[] frames, double[] measure, double fewest, int to, IntArrayList edges) {
        int from = edges.topInt();
        double middle = (measure[from] + measure[to]) / 2;
        int best = -1;
        for (int edge = from + 1; edge < to && measure[to] - measure[from] > Math.sqrt(2); edge++) {
            boolean enough = frames[edge] - frames[from] >= fewest && frames[to] - frames[edge] >= fewest;
            if (enough && (best < 0 || Math.abs(measure[edge] - middle) < Math.abs(measure[best] - middle))) {
                best = edge;
            }
        }
        if (best < 0) {
            edges.add(to);
        } else {
            halve(frames, measure, fewest, best, edges);
            halve(frames, measure, fewest, to, edges);
        }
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
