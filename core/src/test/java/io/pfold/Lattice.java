package io.pfold;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A reversible walk on the sites of a grid, with the exact answers of its chain by plain iteration. A site of infinite
 * energy is a wall.
 */
record Lattice(int columns, double[] energy, int[] labels) {
    private static final double HOP = 0.24;

    static Lattice of(int columns, int rows, IntToDoubleFunction energy, IntUnaryOperator label) {
        return new Lattice(
                columns,
                IntStream.range(0, columns * rows).mapToDouble(energy).toArray(),
                IntStream.range(0, columns * rows).map(label).toArray());
    }

    /** Short runs that start unevenly, with the site's column and row as CVs. It adds the labels to the list. */
    Trajectories runs(int count, long seed, FloatArrayList visited) {
        Random random = new Random(seed);
        Trajectories.Builder builder = Trajectories.builder(List.of("x", "y"));
        int[] open = IntStream.range(0, labels.length)
                .filter(site -> Double.isFinite(energy[site]))
                .toArray();
        for (int run = 0; run < count; run++) {
            int site = open[
                    Math.min(
                            random.nextInt(open.length),
                            random.nextBoolean() ? open.length : random.nextInt(open.length))];
            for (int t = 0; t < 17; t++) {
                int row = site / columns;
                builder.add(new float[] {site % columns, row}, labels[site] <= 2 ? labels[site] : 0);
                visited.add(labels[site]);
                int way = random.nextInt(4);
                site = random.nextDouble() < 4 * chance(site, way) ? neighbour(site, way) : site;
            }
            builder.endTrajectory();
        }
        return builder.build();
    }

    double[] chanceOf(int state) {
        double[] q = Arrays.stream(labels)
                .mapToDouble(label -> label == state ? 1 : 0)
                .toArray();
        for (int sweep = 0; sweep < 20_000; sweep++) {
            for (int site = 0; site < q.length; site++) {
                q[site] += labels[site] == 0 ? drift(site, q) : 0;
            }
        }
        return q;
    }

    /** The equilibrium mean of a value of each site. */
    double mean(IntToDoubleFunction value) {
        return IntStream.range(0, labels.length)
                        .mapToDouble(site -> Math.exp(-energy[site]) * value.applyAsDouble(site))
                        .sum()
                / Arrays.stream(energy).map(u -> Math.exp(-u)).sum();
    }

    /** The expected change of q in one step. */
    double drift(int site, double[] q) {
        double sum = 0;
        for (int way = 0; way < 4; way++) {
            sum += chance(site, way) * (q[neighbour(site, way)] - q[site]);
        }
        return sum;
    }

    private double chance(int site, int way) {
        return Double.isFinite(energy[site])
                ? HOP * Math.min(1, Math.exp(energy[site] - energy[neighbour(site, way)]))
                : 0;
    }

    private int neighbour(int site, int way) {
        int next = site + new int[] {1, -1, columns, -columns}[way];
        return next < 0 || next >= labels.length || (way < 2 && next / columns != site / columns) ? site : next;
    }
}
