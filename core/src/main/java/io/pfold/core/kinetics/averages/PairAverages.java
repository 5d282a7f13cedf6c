package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Equilibrium averages over the pairs at one lag, with their jackknife. Much of their noise comes from the weights, so
 * leaving out a group of runs also solves the weights again, to first order.
 */
public final class PairAverages {
    private final double[] totals;
    private final List<double[]> shares = new ArrayList<>();
    private final int[] normalising;
    private final double[][] details;

    public PairAverages(Session session, Pairing pairing, boolean[] present, PairWeights weights, PairTerms terms) {
        double[][][] sums = session.run(new PairSums(terms, pairing, weights.pooling()));
        totals = Jackknife.sumWithout(-1, sums[0]);
        for (int group = 0; group < present.length; group++) {
            if (present[group]) {
                double[] share = sums[0][group];
                double[] moved = weights.response().apply(group, sums[2][group]);
                for (int parameter = 0; parameter < moved.length; parameter++) {
                    for (int column = 0; column < share.length; column++) {
                        share[column] += moved[parameter] * sums[1][parameter][column];
                    }
                }
                shares.add(share);
            }
        }
        normalising =
                IntStream.range(0, totals.length).filter(terms::normalises).toArray();
        details = sums[3];
    }

    public double weight() {
        return weightOf(totals);
    }

    /** A row of {@link PairTerms#details}, not divided by the weight. */
    public double[] detail(int row) {
        return details[row];
    }

    /** A column over the weight. The replicates are of first order, so one heavy group gives a large error, not none. */
    public Jackknife mean(int column) {
        double weight = weight();
        double mean = totals[column] / weight;
        // Without a group the sums are smaller, which enlarges its effect on a ratio.
        double leverage = shares.size() / Math.max(1.0, shares.size() - 1);
        return new Jackknife(
                mean,
                shares.stream()
                        .mapToDouble(share -> mean - leverage * (share[column] - mean * weightOf(share)) / weight)
                        .toArray());
    }

    private double weightOf(double[] row) {
        double weight = 0;
        for (int column : normalising) {
            weight += row[column];
        }
        return weight;
    }
}
