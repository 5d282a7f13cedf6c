package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.PairTerms.Tally;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Equilibrium averages over the pairs at one lag, with their jackknife. Much of their noise comes from the weights, so
 * leaving out a group of runs also solves the weights again, to first order.
 */
public final class PairAverages {
    private final double[] totals;
    private final List<double[]> shares = new ArrayList<>();
    private final int[] normalising;
    private final double[][] details;

    /**
     * From sums by group.
     *
     * @param response for a group, how far it moves each parameter of the weights
     * @param slopes for each parameter, the derivative of every column
     */
    public PairAverages(
            double[][] byGroup,
            boolean[] present,
            IntFunction<double[]> response,
            double[][] slopes,
            IntPredicate normalises,
            double[]... details) {
        totals = new double[byGroup[0].length];
        for (int group = 0; group < byGroup.length; group++) {
            Totals.add(totals, byGroup[group]);
            if (present[group]) {
                double[] share = byGroup[group].clone();
                double[] moved = response.apply(group);
                for (int parameter = 0; parameter < moved.length; parameter++) {
                    for (int column = 0; column < share.length; column++) {
                        share[column] += moved[parameter] * slopes[parameter][column];
                    }
                }
                shares.add(share);
            }
        }
        normalising = IntStream.range(0, totals.length).filter(normalises).toArray();
        this.details = details;
    }

    public static PairAverages of(
            Session session, Pairing pairing, boolean[] present, PairWeights weights, PairTerms terms) {
        double[][][] sums = session.run(
                new Sums(terms, pairing, weights.series(), weights.cells(), weights.divisors(), weights.logDensity()));
        return new PairAverages(
                sums[0],
                present,
                group -> weights.response().apply(sums[2][group]),
                sums[1],
                terms::normalises,
                sums[3]);
    }

    public double weight() {
        return weightOf(totals);
    }

    /** A row of {@link PairTerms#details}, not divided by the weight. */
    public double[] detail(int row) {
        return details[row];
    }

    public int replicates() {
        return shares.size();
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

    /** The columns by group, and by cell; the net inflow by group and cell; the details. */
    private record Sums(
            PairTerms terms,
            Pairing pairing,
            String series,
            String cells,
            double[] divisors,
            @Nullable String logDensity)
            implements Summing.Tables {
        @Override
        public double[][][] sum(Shard shard, Workspace work) {
            int groups = pairing.folds().count();
            double[][] byCell = new double[divisors.length][terms.columns()];
            double[][] inflows = new double[groups][divisors.length];
            double[][] details =
                    Arrays.stream(terms.details()).mapToObj(double[]::new).toArray(double[][]::new);
            double[][] byGroup = new double[groups][terms.columns()];
            float[] weight = shard.series(series, work);
            float[] cell = shard.series(cells, work);
            float[] log = logDensity == null ? null : shard.series(logDensity, work);
            float[] pooled = work.borrow(shard.frames());
            IntFunction<Tally> tally = group -> new Tally(weight, pooled, cell, byGroup[group], byCell, details);
            PairTerms.Adder adder = terms.on(shard, work);
            List<PairList> pairs = Pairs.list(pairing.with(Pairing.Rule.WHOLE), shard, work);
            for (int group = 0; group < groups; group++) {
                pool(pairs.get(group), tally.apply(group), log, inflows[group]);
                adder.addWindows(pairs.get(group), tally.apply(group));
            }
            if (terms.hasSegments()) {
                pairs = pairing.lag() == 1 ? pairs : Pairs.list(pairing.with(Pairing.Rule.SEGMENTS), shard, work);
                for (int group = 0; group < groups; group++) {
                    adder.addSegments(pairs.get(group), tally.apply(group));
                }
            }
            return new double[][][] {byGroup, byCell, inflows, details};
        }

        private void pool(PairList windows, Tally tally, float @Nullable [] log, double[] inflows) {
            for (int p = 0; p < windows.size(); p++) {
                int start = windows.starts()[p];
                int end = windows.ends()[p];
                int from = (int) tally.cell()[start];
                int to = (int) tally.cell()[end];
                double weight = tally.weight()[start];
                if (log != null) {
                    weight = weight == 0 ? 0 : 2 * weight / (1 + Math.exp(log[end] - log[start]));
                } else if (divisors[from] > 0 && divisors[to] > 0) {
                    double divided = weight / (divisors[from] + divisors[to]);
                    inflows[from] -= divided;
                    inflows[to] += divided;
                    weight = 2 * divided * divisors[to];
                }
                tally.pooled()[start] = (float) weight;
            }
        }
    }
}
