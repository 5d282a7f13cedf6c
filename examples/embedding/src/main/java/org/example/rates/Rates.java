package org.example.rates;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Estimate;
import java.util.Arrays;
import java.util.Random;

/** Finds the committor and the rate of a particle in the double well U = 3 (x² − 1)², with kT = 1 and D = 1. */
public final class Rates {
    private static final double DT = 0.002;

    private Rates() {}

    public static void main(String[] args) {
        double[][][] cvs = simulate(); // by trajectory, frame and CV
        int[][] labels = Arrays.stream(cvs) // 1 in A, 2 in B, else 0
                .map(run -> Arrays.stream(run).mapToInt(x -> x[0] < -0.9 ? 1 : x[0] > 0.9 ? 2 : 0).toArray())
                .toArray(int[][]::new);
        CommittorResult result = new CommittorEstimator().withDt(DT).fit(cvs, labels);
        Estimate time = result.kinetics().mfptAb();
        System.out.println("committor at the barrier: " + result.model().evaluate(new float[] {0}));
        System.out.println("rate from A to B: " + 1 / time.value() + " (" + 1 / time.high() + " to " + 1 / time.low() + ")");
        System.out.println("verdict: " + result.verdict().status() + ", backend: " + result.backend());
    }

    /** Short runs from anywhere: they need not sample equilibrium. */
    private static double[][][] simulate() {
        Random random = new Random(1);
        double[][][] cvs = new double[4000][50][1];
        for (double[][] run : cvs) {
            double x = random.nextDouble(-1.5, 1.5);
            for (double[] frame : run) {
                frame[0] = x;
                x += -12 * x * (x * x - 1) * DT + Math.sqrt(2 * DT) * random.nextGaussian();
            }
        }
        return cvs;
    }
}
