package io.pfold.core.network;

import io.pfold.core.profile.ProfileSums;
import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.sums.PairList;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Pairs;
import io.pfold.core.sums.Totals;
import java.io.Serializable;
import java.util.List;

/**
 * The populations ⟨qᵢ⟩ and the fluxes at one lag. For i &lt; j, −Δqᵢ Δqⱼ / 2 sums to the mean of the fluxes from i to j
 * and back, as Δq² / 2 does for two states. And (qᵢ Δqⱼ − qⱼ Δqᵢ) / 2 sums to half their difference.
 *
 * @param divisors those of the balance that gave the weights
 */
record NetworkSums(List<String> chances, String weights, String cellSeries, double[] divisors, Pairing pairing)
        implements Pass<NetworkSums.Sums> {
    /** A row is a square: the populations on its diagonal, the mean fluxes above it and the differences below. */
    record Sums(double[][] byGroup, double[][] byCell, double[][] inflows) implements Serializable {}

    @Override
    public Sums sum(Shard shard, Workspace work) {
        int states = chances.size();
        int groups = pairing.folds().count();
        Sums sums = new Sums(
                new double[groups][states * states],
                new double[divisors.length][states * states],
                new double[groups][divisors.length]);
        float[][] q = shard.series(chances, work);
        float[] weight = shard.series(weights, work);
        float[] cell = shard.series(cellSeries, work);
        float[] pooled = work.borrow(shard.frames());
        List<PairList> pairs = Pairs.list(pairing.with(Pairing.Rule.WHOLE), shard, work);
        for (int group = 0; group < groups; group++) {
            addWindows(pairs.get(group), q, weight, cell, pooled, sums, group);
        }
        pairs = Pairs.list(pairing.with(Pairing.Rule.SEGMENTS), shard, work);
        for (int group = 0; group < groups; group++) {
            addJumps(pairs.get(group), q, weight, cell, pooled, sums, group);
        }
        return sums;
    }

    private void addWindows(
            PairList pairs, float[][] q, float[] weight, float[] cell, float[] pooled, Sums sums, int group) {
        for (int p = 0; p < pairs.size(); p++) {
            int t = pairs.starts()[p];
            int from = (int) cell[t];
            pooled[t] = ProfileSums.pooled(weight[t], from, (int) cell[pairs.ends()[p]], divisors, sums.inflows[group]);
            for (int i = 0; i < q.length; i++) {
                sums.byGroup[group][i * (q.length + 1)] += weight[t] * q[i][t];
                sums.byCell[from][i * (q.length + 1)] += weight[t] * q[i][t];
            }
        }
    }

    private void addJumps(
            PairList pairs, float[][] q, float[] weight, float[] cell, float[] pooled, Sums sums, int group) {
        double[] ofGroup = sums.byGroup[group];
        double half = 0.5 / pairing.lag();
        int[] windows = pairs.weighedAt();
        for (int p = 0; p < pairs.size(); p++) {
            int start = pairs.starts()[p];
            int end = pairs.ends()[p];
            double[] ofCell = sums.byCell[(int) cell[windows[p]]];
            for (int i = 0; i < q.length; i++) {
                double one = (double) q[i][end] - q[i][start];
                for (int j = i + 1; j < q.length; j++) {
                    double other = (double) q[j][end] - q[j][start];
                    double mean = -half * pooled[windows[p]] * one * other;
                    double excess = half * weight[windows[p]] * (q[i][start] * other - q[j][start] * one);
                    ofGroup[i * q.length + j] += mean;
                    ofCell[i * q.length + j] += mean;
                    ofGroup[j * q.length + i] += excess;
                    ofCell[j * q.length + i] += excess;
                }
            }
        }
    }

    @Override
    public Sums merge(Sums earlier, Sums later) {
        return new Sums(
                Totals.add(earlier.byGroup, later.byGroup),
                Totals.add(earlier.byCell, later.byCell),
                Totals.add(earlier.inflows, later.inflows));
    }
}
