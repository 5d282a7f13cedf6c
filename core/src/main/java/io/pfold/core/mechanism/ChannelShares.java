package io.pfold.core.mechanism;

import io.pfold.core.profile.Interval;
import io.pfold.core.profile.Jackknife;
import io.pfold.core.profile.ProfileSums;
import io.pfold.core.profile.Resampled;
import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Scratch;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.starts.Odds;
import io.pfold.core.starts.Oversampling;
import io.pfold.core.step.Copy;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.PairList;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Pairs;
import io.pfold.core.sums.Totals;
import io.pfold.core.weights.Balance;
import io.pfold.core.weights.Partition;
import io.pfold.core.weights.Spread;
import io.pfold.core.weights.SpreadSums;
import io.pfold.core.weights.Zones;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures each channel's share of the flux Σ w Δq Δh. Runs seldom pass from one channel to another, so weights that
 * balance along q can still have a whole channel too heavy. They are therefore balanced once more, on cells that part
 * the channels.
 *
 * @param forks how the channels came about: the k-th made channel k + 1
 */
record ChannelShares(Crossings crossings, List<Fork> forks) implements Scratch {
    private static final String CHANNEL = "channel";
    private static final String BALANCED = "weight.channels";
    /** The jackknife keeps q and the weights within each cell, whose noise is about as great again. */
    private static final double OTHER_NOISE = 1;

    /** Moves the frames of a channel that lie above a cut into a new one. */
    record Fork(int parent, String series) implements Serializable {}

    private record Sums(double[][] byGroup, double[][] byCell, double[][] inflows) implements Serializable {}

    /** Unless {@code solving}, the weights are the user's or need no balance. */
    List<Interval> measure(Session session, boolean solving) {
        int count = forks.size() + 1;
        Pairing all = crossings.pooled().with(Pairing.Rule.WHOLE);
        session.take(this);
        Spread spread = session.run(
                        new SpreadSums(List.of(new Variable(Source.series(CHANNEL), -0.5f, count - 0.5f)), all))
                .get(0);
        Partition cells = Partition.of("cell.channels", spread, 4 * count * Zones.COUNT);
        session.take(cells);
        session.take(new Copy(BALANCED, crossings.weights()));
        Balance balance = new Balance(
                session, cells, BALANCED, all, (double) session.extent().frames(), true);
        boolean balanced = solving && balance.linksTheEnds();
        if (balanced) {
            session.take(balance.step());
            balance = new Balance(
                    session, cells, BALANCED, all, (double) session.extent().frames(), true);
        }
        Sums sums = session.run(new Fluxes(
                crossings, count, cells.series(), balanced ? balance.divisors() : new double[cells.cells()]));
        double[] total = new double[count];
        Arrays.stream(sums.byGroup).forEach(group -> Totals.add(total, group));
        List<double[]> parts = new ArrayList<>();
        for (int group = 0; group < sums.byGroup.length; group++) {
            parts.add(Resampled.share(
                    sums.byGroup[group],
                    sums.byCell,
                    balanced ? balance.respondTo(sums.inflows[group]) : new double[0]));
        }
        return IntStream.range(0, count)
                .mapToObj(channel -> share(total, parts, channel))
                .toList();
    }

    private static Interval share(double[] total, List<double[]> parts, int channel) {
        double whole = total[channel] / Totals.sum(total);
        Jackknife share = new Jackknife(
                whole,
                parts.stream()
                        .mapToDouble(part -> whole - (part[channel] - whole * Totals.sum(part)) / Totals.sum(total))
                        .toArray());
        return share.share(OTHER_NOISE * share.error());
    }

    /** Writes each frame's channel. */
    @Override
    public void apply(Shard shard, Workspace work) {
        float[] channel = work.borrow(shard.frames());
        Arrays.fill(channel, 0, shard.frames(), 0);
        for (int k = 0; k < forks.size(); k++) {
            float[] side = shard.series(forks.get(k).series, work);
            for (int t = 0; t < shard.frames(); t++) {
                channel[t] = channel[t] == forks.get(k).parent && side[t] > 0 ? k + 1 : channel[t];
            }
        }
        shard.put(CHANNEL, channel);
    }

    /** A pair belongs to the channel of its end that is nearer to the top. */
    private record Fluxes(Crossings crossings, int count, String cellSeries, double[] divisors) implements Pass<Sums> {
        @Override
        public Sums sum(Shard shard, Workspace work) {
            float[] q = shard.series(Series.R, work);
            float[] h = crossings.divider(shard, work);
            float[] weight = shard.series(BALANCED, work);
            float[] channel = shard.series(CHANNEL, work);
            float[] cell = shard.series(cellSeries, work);
            float[] log = crossings.fromStarts() ? shard.series(Oversampling.SERIES, work) : null;
            List<PairList> groups = Pairs.list(crossings.pairing().with(Pairing.Rule.WHOLE), shard, work);
            Sums sums = new Sums(
                    new double[groups.size()][count],
                    new double[divisors.length][count],
                    new double[groups.size()][divisors.length]);
            for (int group = 0; group < groups.size(); group++) {
                PairList pairs = groups.get(group);
                for (int p = 0; p < pairs.size(); p++) {
                    int start = pairs.starts()[p];
                    int end = pairs.ends()[p];
                    double flux = ProfileSums.pooled(
                                    weight[start], (int) cell[start], (int) cell[end], divisors, sums.inflows[group])
                            * (q[end] - q[start])
                            * (h[end] - h[start]);
                    if (flux != 0) {
                        flux *= log == null ? 1 : Odds.forward(log[start] - log[end]);
                        int own = (int) channel[Math.abs(q[start] - 0.5) < Math.abs(q[end] - 0.5) ? start : end];
                        sums.byGroup[group][own] += flux;
                        sums.byCell[(int) cell[start]][own] += flux;
                    }
                }
            }
            return sums;
        }

        @Override
        public Sums merge(Sums earlier, Sums later) {
            return new Sums(
                    Totals.add(earlier.byGroup, later.byGroup),
                    Totals.add(earlier.byCell, later.byCell),
                    Totals.add(earlier.inflows, later.inflows));
        }
    }
}
