package io.pfold.core.modes;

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
 * The weighted sums behind each mode's relaxation time at one lag, with what is needed to leave out each group of
 * trajectories in turn. Changes are pooled under detailed balance as in {@code ProfileSums}.
 *
 * @param divisors those of the balance that gave the weights
 */
record ModeSums(List<String> modes, String weights, String cellSeries, double[] divisors, Pairing pairing)
        implements Pass<ModeSums.Table> {
    /** Each row holds Σ w, and then for each mode Σ w u, Σ w u² and Σ w (Δu)². The inflows are by group and cell. */
    record Table(double[][] byGroup, double[][] byCell, double[][] inflows) implements Serializable {}

    /** 1 − λ of a mode, from a row. */
    static double decay(double[] row, int mode) {
        double squares = row[3 * mode + 2] - row[3 * mode + 1] * row[3 * mode + 1] / row[0];
        return row[3 * mode + 3] / (2 * squares);
    }

    @Override
    public Table sum(Shard shard, Workspace work) {
        int groups = pairing.folds().count();
        int columns = 1 + 3 * modes.size();
        Table table = new Table(
                new double[groups][columns], new double[divisors.length][columns], new double[groups][divisors.length]);
        float[][] values = modes.stream().map(mode -> shard.series(mode, work)).toArray(float[][]::new);
        float[] weight = shard.series(weights, work);
        float[] cell = shard.series(cellSeries, work);
        List<PairList> lists = Pairs.list(pairing, shard, work);
        for (int group = 0; group < groups; group++) {
            add(lists.get(group), values, weight, cell, table, group);
        }
        return table;
    }

    private void add(PairList pairs, float[][] values, float[] weight, float[] cell, Table table, int group) {
        double[] terms = new double[table.byGroup[group].length];
        for (int p = 0; p < pairs.size(); p++) {
            int start = pairs.starts()[p];
            int end = pairs.ends()[p];
            int from = (int) cell[start];
            int to = (int) cell[end];
            double w = weight[start];
            double pooled = w;
            if (divisors[from] > 0 && divisors[to] > 0) {
                double divided = w / (divisors[from] + divisors[to]);
                table.inflows[group][from] -= divided;
                table.inflows[group][to] += divided;
                pooled = 2 * divided * divisors[to];
            }
            terms[0] = w;
            for (int mode = 0; mode < values.length; mode++) {
                double u = values[mode][start];
                double change = values[mode][end] - u;
                terms[3 * mode + 1] = w * u;
                terms[3 * mode + 2] = w * u * u;
                terms[3 * mode + 3] = pooled * change * change;
            }
            Totals.add(table.byGroup[group], terms);
            Totals.add(table.byCell[from], terms);
        }
    }

    @Override
    public Table merge(Table earlier, Table later) {
        return new Table(
                Totals.add(earlier.byGroup, later.byGroup),
                Totals.add(earlier.byCell, later.byCell),
                Totals.add(earlier.inflows, later.inflows));
    }
}
