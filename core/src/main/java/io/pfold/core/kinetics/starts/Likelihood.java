package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.weights.RunWeights;
import java.util.Arrays;
import java.util.List;

/**
 * How well ln u tells the direction of time. Each fold's row holds −Σ ln p, and then, for the first pair of each run
 * and for the later ones, the slope and the curvature of the likelihood along a factor on ln u.
 *
 * @param weighted whether each run counts w₀ u₀ times, with the weight in {@link RunWeights#FIRST}
 */
record Likelihood(Pairing pairing, boolean weighted) implements Summing.Table {
    private static final int COLUMNS = 5;

    static double loss(double[][] sums) {
        return Arrays.stream(sums).mapToDouble(row -> row[0]).sum();
    }

    /** The factor that the first pairs ask for, less that of the later ones. It is 0 if the basis holds u. */
    static Jackknife mismatch(double[][] sums) {
        return Jackknife.of(sums, fold -> true, row -> row[1] / row[2] - row[3] / row[4]);
    }

    /** The factor that all the pairs ask for, less 1. Under equilibrium weights it is 0, however poor ln u is. */
    static Jackknife tilt(double[][] sums) {
        return Jackknife.of(sums, fold -> true, row -> (row[1] + row[3]) / (row[2] + row[4]));
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        float[] log = shard.series(StartDensity.SERIES, work);
        float[] weight = weighted ? shard.series(RunWeights.FIRST, work) : log;
        List<PairList> folds = Pairs.list(pairing, shard, work);
        double[][] sums = new double[folds.size()][COLUMNS];
        for (int fold = 0; fold < sums.length; fold++) {
            PairList pairs = folds.get(fold);
            for (int k = 0; k < pairs.size(); k++) {
                double fall = log[pairs.starts()[k]] - log[pairs.ends()[k]];
                double p = ForwardProbability.forward(fall);
                int column = pairs.ends()[k] - pairs.starts()[k] == pairing.lag() ? 1 : 3;
                sums[fold][0] -= p > 0 ? Math.log(p) : fall;
                double times = weighted ? weight[pairs.starts()[k]] * Math.exp(log[pairs.starts()[k]]) : 1;
                sums[fold][column] += times * (1 - p) * fall;
                sums[fold][column + 1] += times * p * (1 - p) * fall * fall;
            }
        }
        return sums;
    }
}
