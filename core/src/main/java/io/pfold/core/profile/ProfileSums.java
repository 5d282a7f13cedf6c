package io.pfold.core.profile;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.sums.PairList;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Pairs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The committor's weighted profiles at one lag, with what is needed to leave out each group of trajectories in turn. A
 * pair carries the weight of its first frame. Under detailed balance, Z_C,1 takes the harmonic mean of the weights at
 * both ends instead, which has the same expectation and far less noise.
 *
 * @param divisors those of the balance that gave the weights
 * @param oversampling the series ln u, if that and no balance is to pool the two ends
 */
public record ProfileSums(
        Grid grid,
        String weights,
        String cellSeries,
        double[] divisors,
        @Nullable String oversampling,
        Pairing pairing) implements Pass<Tallies> {

    private record Frames(
            Placement q,
            float[] weight,
            float[] cell,
            int[] column,
            float[] middle,
            float[] pooled,
            float @Nullable [] log) {}

    @Override
    public Tallies sum(Shard shard, Workspace work) {
        int groups = pairing.folds().count();
        int fine = Grid.AXIS.bins();
        int columns = Tallies.columns(grid);
        Tallies tallies = new Tallies(
                new double[fine],
                new double[fine + 1],
                new double[fine + 1],
                new double[fine + 1],
                new double[groups][columns],
                new double[divisors.length][columns],
                new double[groups][divisors.length]);
        Frames frames = describe(shard, work);
        List<PairList> pairs = Pairs.list(pairing.with(Pairing.Rule.WHOLE), shard, work);
        for (int group = 0; group < groups; group++) {
            addWindows(pairs.get(group), frames, tallies, group);
        }
        if (pairing.lag() > 1) {
            pairs = Pairs.list(pairing.with(Pairing.Rule.SEGMENTS), shard, work);
        }
        for (int group = 0; group < groups; group++) {
            addJumps(pairs.get(group), frames, tallies, group);
        }
        return tallies;
    }

    private Frames describe(Shard shard, Workspace work) {
        int count = shard.frames();
        Placement q = Placement.of(Series.R, Grid.AXIS, shard, work);
        float[] state = shard.series(Series.STATE, work);
        int[] shown = grid.shownBins();
        int[] column = work.borrowInts(count);
        float[] middle = work.borrow(count);
        for (int t = 0; t < count; t++) {
            column[t] = state[t] == Series.NEITHER ? shown[q.bins()[t]] : grid.size() - 1 + (int) state[t];
            middle[t] = Tallies.middle(q.values()[t]);
        }
        return new Frames(
                q,
                shard.series(weights, work),
                shard.series(cellSeries, work),
                column,
                middle,
                work.borrow(count),
                oversampling == null ? null : shard.series(oversampling, work));
    }

    private void addWindows(PairList pairs, Frames frames, Tallies tallies, int group) {
        double[] ofGroup = tallies.byGroup()[group];
        double[] inflows = tallies.inflows()[group];
        int shown = grid.size();
        for (int p = 0; p < pairs.size(); p++) {
            int start = pairs.starts()[p];
            int from = (int) frames.cell[start];
            int to = (int) frames.cell[pairs.ends()[p]];
            int column = frames.column[start];
            double weight = frames.weight[start];
            ofGroup[column] += weight;
            tallies.byCell()[from][column] += weight;
            if (column < shown) {
                tallies.density()[frames.q.bins()[start]] += weight;
            }
            if (frames.log != null) {
                frames.pooled[start] = weight == 0
                        ? 0
                        : (float) (2 * weight / (1 + Math.exp(frames.log[pairs.ends()[p]] - frames.log[start])));
            } else {
                frames.pooled[start] = pooled(weight, from, to, divisors, inflows);
            }
        }
    }

    /** The weight of a pair between two cells under a balance's divisors. It adds the pair to the inflows. */
    public static float pooled(double weight, int from, int to, double[] divisors, double[] inflows) {
        if (!(divisors[from] > 0 && divisors[to] > 0)) {
            return (float) weight;
        }
        double divided = weight / (divisors[from] + divisors[to]);
        inflows[from] -= divided;
        inflows[to] += divided;
        return (float) (2 * divided * divisors[to]);
    }

    private void addJumps(PairList pairs, Frames frames, Tallies tallies, int group) {
        int fluxColumn = grid.size() + 2;
        int[] windows = pairs.weighedAt();
        float[] q = frames.q.values();

        for (int p = 0; p < pairs.size(); p++) {
            int start = pairs.starts()[p];
            int end = pairs.ends()[p];
            double change = (double) q[end] - q[start];
            double jump = frames.weight[windows[p]] * change;
            frames.q.raise(tallies.forward(), start, jump);
            frames.q.raise(tallies.backward(), end, -jump);
            double pooled = frames.pooled[windows[p]] * change / 2;
            frames.q.raise(tallies.cut(), start, pooled);
            frames.q.raise(tallies.cut(), end, -pooled);
            float from = frames.middle[start];
            float to = frames.middle[end];
            if (from != to) {
                double[] ofCell = tallies.byCell()[(int) frames.cell[windows[p]]];
                float low = Math.min(from, to);
                float high = Math.max(from, to);
                for (int part = Tallies.part(low); part <= Tallies.part(high); part++) {
                    double share = Math.abs(pooled) * Tallies.overlap(low, high, part);
                    ofCell[fluxColumn + part] += share;
                    tallies.byGroup()[group][fluxColumn + part] += share;
                }
            }
        }
    }

    @Override
    public Tallies merge(Tallies earlier, Tallies later) {
        return earlier.plus(later);
    }
}
