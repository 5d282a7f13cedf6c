package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.averages.FollowedFlux;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.PairTerms;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import io.pfold.core.kinetics.starts.StartDensity;
import io.pfold.core.kinetics.weights.Balance;
import io.pfold.core.kinetics.weights.Partition;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.SpreadSums;
import io.pfold.core.kinetics.weights.Zones;
import io.pfold.core.outcome.Interval;
import java.io.Serializable;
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
        PairWeights weights = balanced
                ? balance.pairWeights()
                : new PairWeights(
                        crossings.fromStarts()
                                ? new Reweighting.ByDensity(BALANCED, StartDensity.SERIES, null)
                                : new Reweighting.ByCells(BALANCED, cells.series(), new double[cells.cells()]),
                        (group, inflows) -> new double[0]);
        boolean[] present = new boolean[crossings.pairing().folds().count()];
        Arrays.fill(present, true);
        PairAverages shares = new PairAverages(session, crossings.pairing(), present, weights, new Fluxes(count));
        return IntStream.range(0, count)
                .mapToObj(shares::mean)
                .map(share -> share.share(OTHER_NOISE * share.error()))
                .toList();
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
    private record Fluxes(int columns) implements PairTerms {
        @Override
        public boolean normalises(int column) {
            return true;
        }

        @Override
        public boolean hasSegments() {
            return false;
        }

        @Override
        public Adder on(Shard shard, Workspace work) {
            float[] q = shard.series(Series.R, work);

            float[] channel = shard.series(CHANNEL, work);
            return (windows, tally) -> {
                for (int p = 0; p < windows.size(); p++) {
                    int start = windows.starts()[p];
                    int end = windows.ends()[p];
                    int own = (int) channel[Math.abs(q[start] - 0.5) < Math.abs(q[end] - 0.5) ? start : end];
                    tally.add(
                            start,
                            own,
                            tally.pooled()[start]
                                    * (q[end] - q[start])
                                    * (FollowedFlux.divider(q[end]) - FollowedFlux.divider(q[start])));
                }
            };
        }
    }
}
