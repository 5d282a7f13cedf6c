package io.pfold.testkit;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Random inputs for properties. */
public final class Samples {
    private Samples() {}

    /** {@return random walks in 1 to 4 CVs, of 1 to 80 frames each; A and B lie at the two ends of the first CV} */
    public static Arbitrary<Sample> walks() {
        return Combinators.combine(
                        Arbitraries.longs(),
                        Arbitraries.integers().between(30, 120),
                        Arbitraries.integers().between(1, 4))
                .as((seed, trajectories, cvs) -> walk(new Random(seed), trajectories, cvs));
    }

    /** {@return runs of Markov chains of 3 to 7 states, reversible or not, from uneven start points} */
    public static Arbitrary<ChainSample> chains() {
        return Combinators.combine(
                        Arbitraries.longs(), Arbitraries.integers().between(3, 7), Arbitraries.of(true, false))
                .as((seed, states, reversible) -> ChainSample.simulate(new Random(seed), states, reversible));
    }

    private static Sample walk(Random random, int trajectories, int width) {
        double[][][] cvs = new double[trajectories][][];
        int[][] labels = new int[trajectories][];
        for (int i = 0; i < trajectories; i++) {
            cvs[i] = new double[1 + random.nextInt(80)][width];
            labels[i] = new int[cvs[i].length];
            double[] x = random.doubles(width, -1.2, 1.2).toArray();
            for (int t = 0; t < cvs[i].length; t++) {
                cvs[i][t] = x.clone();
                labels[i][t] = Math.abs(x[0]) < 0.8 ? 0 : x[0] < 0 ? 1 : 2;
                Arrays.setAll(x, k -> 0.95 * x[k] + 0.25 * random.nextGaussian());
            }
        }
        return new Sample(cvs, labels);
    }
}
