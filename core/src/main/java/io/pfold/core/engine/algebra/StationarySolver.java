package io.pfold.core.engine.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * The balance equations Σ x(i) W(i, j) = x(j) Σ W(j, k) of a matrix of flows W. They are eliminated as Grassmann,
 * Taksar and Heyman do it, without a subtraction, so the solution is positive and exact in every entry however high the
 * barrier. Only the heaviest set of states that all reach each other takes part.
 */
public final class StationarySolver {
    private final int size;
    private final int[] states;
    private final double[][] flows;
    private final double[] leaving;

    /** The flows are a row-major square matrix. */
    public StationarySolver(double[] matrix, int size) {
        this.size = size;
        states = mainComponent(matrix, size);
        int n = states.length;
        flows = new double[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                flows[a][b] = matrix[states[a] * size + states[b]];
            }
        }
        leaving = new double[n];
        for (int last = n - 1; last > 0; last--) {
            eliminate(last);
        }
    }

    /** A solution, which is 0 on the states that take no part. Any multiple of it is one too. */
    public double[] stationary() {
        return substitute(new double[states.length], 1);
    }

    /** A change of the solution that balances these extra inflows, which add up to zero. */
    public double[] respondTo(double[] inflows) {
        double[] sources =
                IntStream.of(states).mapToDouble(state -> inflows[state]).toArray();
        for (int last = states.length - 1; last > 0; last--) {
            addScaled(sources, sources[last] / leaving[last], flows[last], last);
        }
        return substitute(sources, 0);
    }

    /** Sends on, to where they go next, the flows into the last state that is left. */
    private void eliminate(int last) {
        for (int j = 0; j < last; j++) {
            leaving[last] += flows[last][j];
        }
        for (int i = 0; i < last; i++) {
            if (flows[i][last] != 0) {
                addScaled(flows[i], flows[i][last] / leaving[last], flows[last], last);
            }
        }
    }

    private static void addScaled(double[] sum, double factor, double[] row, int count) {
        for (int j = 0; j < count; j++) {
            sum[j] += factor * row[j];
        }
    }

    private double[] substitute(double[] arriving, double first) {
        double[] x = new double[size];
        for (int k = 0; k < states.length; k++) {
            double value = k == 0 ? first : arriving[k] / leaving[k];
            x[states[k]] = value;
            double[] row = flows[k];
            for (int j = k + 1; j < row.length; j++) {
                arriving[j] += value * row[j];
            }
        }
        return x;
    }

    private static int[] mainComponent(double[] matrix, int size) {
        double[] mass = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                mass[i] += matrix[i * size + j];
            }
        }
        boolean[] seen = new boolean[size];
        int[] best = {0};
        double bestMass = 0;
        for (int start = 0; start < size; start++) {
            if (!seen[start] && mass[start] > 0) {
                boolean[] ahead = reach(matrix, size, start, size, 1);
                boolean[] behind = reach(matrix, size, start, 1, size);
                int[] component = IntStream.range(0, size)
                        .filter(i -> ahead[i] && behind[i])
                        .toArray();
                double total = 0;
                for (int state : component) {
                    seen[state] = true;
                    total += mass[state];
                }
                if (total > bestMass) {
                    best = component;
                    bestMass = total;
                }
            }
        }
        return best;
    }

    private static boolean[] reach(double[] matrix, int size, int start, int fromStride, int toStride) {
        boolean[] reached = new boolean[size];
        reached[start] = true;
        IntArrayList open = IntArrayList.of(start);
        while (!open.isEmpty()) {
            int from = open.popInt();
            for (int to = 0; to < size; to++) {
                if (!reached[to] && matrix[from * fromStride + to * toStride] > 0) {
                    reached[to] = true;
                    open.add(to);
                }
            }
        }
        return reached;
    }
}
