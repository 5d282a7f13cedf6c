package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The equilibrium distribution over one mode or two.
 *
 * @param pairs how many pairs with some weight start in each bin
 * @param weights their summed weight
 * @param squares their summed squared weight
 */
public record Surface(Bins grid, double[] pairs, double[] weights, double[] squares) {
    /** The share of the frames that may lie beyond each end, and so count in its last bin. */
    private static final double STRAY = 2e-4;

    static Surface along(Session session, Variable mode, Pairing pairing) {
        Axis fine = KnotPlacement.axis(mode);
        double[] counts = session.run(new Histogram(mode.source(), fine, pairing.folds(), false));
        int bins = (int) Math.max(16, Math.min(100, Math.sqrt(Totals.sum(counts)) / 4));
        Axis axis = new Axis.Even(
                fine.edge(Totals.quantile(counts, STRAY)), fine.edge(Totals.quantile(counts, 1 - STRAY) + 1), bins);
        return on(session, new Bins(List.of(mode.source().series()), List.of(axis)), pairing);
    }

    /** The surface over the modes of two lines, on coarser bins. */
    static Surface over(Session session, Surface first, Surface second, Pairing pairing) {
        List<Axis> axes = Stream.of(first, second)
                .map(line -> line.grid.axes().get(0))
                .<Axis>map(axis -> new Axis.Even(axis.edge(0), axis.edge(axis.bins()), axis.bins() / 2))
                .toList();
        return on(
                session,
                new Bins(List.of(first.grid.modes().get(0), second.grid.modes().get(0)), axes),
                pairing);
    }

    private static Surface on(Session session, Bins grid, Pairing pairing) {
        double[][] sums = session.run(new BinSums(grid, Series.WEIGHT, pairing));
        return new Surface(grid, sums[BinSums.PAIRS], sums[BinSums.WEIGHT], sums[BinSums.SQUARES]);
    }

    /** In kT above the lowest bin; NaN in an empty one. */
    public double[] freeEnergy() {
        double most = Arrays.stream(weights).max().orElse(0);
        return Arrays.stream(weights)
                .map(weight -> weight > 0 ? Math.log(most / weight) : Double.NaN)
                .toArray();
    }
}
