package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.weights.RunWeights;
import java.util.List;

/**
 * How well ln u tells the direction of time. Each fold's row holds −Σ ln p, and then, for the first pair of each run and
 * for the later ones, the slope and the curvature of the likelihood as a multiple of some function is added to ln u.
 *
 * @param weighted whether each run counts w₀ u₀ times, with the weight in {@link RunWeights#FIRST}
 */
record Likelihood(Pairing pairing, Source along, boolean weighted) implements Summing.Table {
    private static final Source LOG = Source.series(StartDensity.SERIES);

    static double loss(Session session, Pairing pairing) {
        return session.run(new Likelihood(pairing, LOG, false))[0][0];
    }

    /** The factor on ln u that the first pairs ask for, less that of the later ones. It is 0 if the basis holds u. */
    static Jackknife mismatch(Session session, Pairing pairing) {
        return Jackknife.of(
                session.run(new Likelihood(pairing, LOG, false)),
                fold -> true,
                row -> row[1] / row[2] - row[3] / row[4]);
    }

    /** The multiple of a function by which the weights are off. Under equilibrium ones it is 0, however poor ln u is. */
    static Jackknife tilt(Session session, Pairing pairing, Source along) {
        return Jackknife.of(
                session.run(new Likelihood(pairing, along, true)),
                fold -> true,
                row -> (row[1] + row[3]) / (row[2] + row[4]));
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        float[] log = LOG.read(shard, work);
        float[] function = along.read(shard, work);
        float[] weight = weighted ? shard.series(RunWeights.FIRST, work) : log;
        List<PairList> folds = Pairs.list(pairing.with(Pairing.Rule.FROM_START), shard, work);
        double[][] sums = new double[folds.size()][5];
        for (int fold = 0; fold < sums.length; fold++) {
            PairList pairs = folds.get(fold);
            for (int k = 0; k < pairs.size(); k++) {
                int start = pairs.starts()[k];
                int end = pairs.ends()[k];
                double p = ForwardProbability.forward(log[start] - log[end]);
                double fall = function[start] - function[end];
                int column = end - start == pairing.lag() ? 1 : 3;
                sums[fold][0] -= p > 0 ? Math.log(p) : log[start] - log[end];
                double times = weighted ? weight[start] * Math.exp(log[start]) : 1;
                sums[fold][column] += times * (1 - p) * fall;
                sums[fold][column + 1] += times * p * (1 - p) * fall * fall;
            }
        }
        return sums;
    }
}
