package io.pfold.testkit;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * Runs of a small Markov chain, with the exact answers for the chain that their counts define. A is the first state and B
 * the last. The answers come from plain iteration, which shares nothing with pfold's solvers.
 *
 * @param states how many states there are
 * @param paths the state by trajectory and frame
 */
public record ChainSample(int states, int[][] paths) {
    private static final int ITERATIONS = 2000;

    static ChainSample simulate(Random random, int states, boolean reversible) {
        double[][] odds = new double[states][states];
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                odds[i][j] = reversible && j < i ? odds[j][i] : 0.2 + random.nextDouble();
            }
        }
        int[][] paths = new int[400][];
        for (int i = 0; i < paths.length; i++) {
            paths[i] = new int[2 + random.nextInt(20)];
            paths[i][0] = Math.min(random.nextInt(states), random.nextInt(states));
            for (int t = 1; t < paths[i].length; t++) {
                double[] row = odds[paths[i][t - 1]];
                double left = random.nextDouble() * Arrays.stream(row).sum() - row[0];
                while (left > 0 && paths[i][t] < states - 1) {
                    left -= row[++paths[i][t]];
                }
            }
        }
        return new ChainSample(states, paths);
    }

    /** {@return the runs with the state's number as their one CV} */
    public Sample sample() {
        return new Sample(
                Arrays.stream(paths)
                        .map(path -> Arrays.stream(path)
                                .mapToObj(state -> new double[] {state})
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new),
                Arrays.stream(paths)
                        .map(path -> Arrays.stream(path)
                                .map(state -> state == 0 ? 1 : state == states - 1 ? 2 : 0)
                                .toArray())
                        .toArray(int[][]::new));
    }

    /**
     * Solves for the committor.
     *
     * @param lag the frames in a step, which ends early at A or B
     * @return the committor of each state
     */
    public double[] committor(int lag) {
        double[][] counts = counts(lag, true);
        double[] q = new double[states];
        q[states - 1] = 1;
        for (int sweep = 0; sweep < ITERATIONS; sweep++) {
            for (int i = 1; i < states - 1; i++) {
                double[] row = counts[i];
                q[i] = sum(j -> row[j] * q[j]) / sum(j -> row[j]);
            }
        }
        return q;
    }

    /** {@return each state's stationary probability over its share of the pairs, at lag 1} */
    public double[] weights() {
        double[][] counts = counts(1, false);
        double[] starts =
                Arrays.stream(counts).mapToDouble(row -> sum(j -> row[j])).toArray();
        double[] w = new double[states];
        Arrays.fill(w, 1);
        for (int sweep = 0; sweep < ITERATIONS; sweep++) {
            double[] before = w.clone();
            Arrays.setAll(w, j -> sum(i -> before[i] * counts[i][j]) / starts[j]);
        }
        return w;
    }

    /**
     * Spreads values over the frames.
     *
     * @param byState a value for each state
     * @return each frame's value, trajectory after trajectory
     */
    public double[] byFrame(double[] byState) {
        return Arrays.stream(paths)
                .flatMapToInt(Arrays::stream)
                .mapToDouble(state -> byState[state])
                .toArray();
    }

    private double[][] counts(int lag, boolean stopAtStates) {
        double[][] counts = new double[states][states];
        for (int[] path : paths) {
            for (int t = 0; t + lag < path.length; t++) {
                int end = t + 1;
                while (end < t + lag && !(stopAtStates && (path[end] == 0 || path[end] == states - 1))) {
                    end++;
                }
                counts[path[t]][path[end]]++;
            }
        }
        return counts;
    }

    private double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int state = 0; state < states; state++) {
            sum += term.applyAsDouble(state);
        }
        return sum;
    }

    @Override
    public String toString() {
        return "a chain of " + states + " states";
    }
}
