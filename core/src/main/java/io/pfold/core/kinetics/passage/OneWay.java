package io.pfold.core.kinetics.passage;

import io.pfold.core.engine.algebra.StationarySolver;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Arrivals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.weights.CellWeights;
import io.pfold.core.kinetics.weights.Partition;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.Zones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The mean first passage time into one state. Whatever arrives is sent back to the other, and the cells are balanced in
 * that loop. For whole passages this is their time over their number, whatever the cells. An unfinished run adds its
 * time, and what its last cell promises.
 *
 * @param times ln of the time, in frames
 * @param arrivals the steps into the target, unweighted
 * @param steepness in kT, roughly, how far the balance had to re-weight the data
 */
public record OneWay(int target, LagScan times, long arrivals, double steepness) {
    /** Each replicate of each lag is solved in full, at a cost that goes as the cube. */
    private static final int MOST_CELLS = 150;

    /** Nothing if no chain of steps leads to the target from the other state. The zones must be marked. */
    public static Optional<OneWay> measure(Session session, Lags lags, Spread main, int target) {
        Partition partition =
                Partition.of("cell.passage", main, Math.min(MOST_CELLS, CellWeights.cellsFor(lags.pairs()[0])));
        session.take(partition);
        int[] sources = Arrays.stream(partition.cellOf()[target == Series.B ? 0 : Zones.COUNT - 1])
                .distinct()
                .toArray();
        List<Jackknife> logs = new ArrayList<>();
        double steepness = 0;
        for (int lag : lags.values()) {
            PassageSums pass = new PassageSums(
                    partition.series(), partition.cells(), target, lags.first().atLag(lag));
            double[][] byGroup = session.run(pass);
            Loop whole = Loop.of(pass, Jackknife.sumWithout(-1, byGroup), sources);
            if (logs.isEmpty() && !Double.isFinite(whole.logTime)) {
                return Optional.empty();
            }
            steepness = logs.isEmpty() ? whole.steepness : steepness;
            logs.add(Jackknife.of(
                    byGroup, group -> lags.present()[group], sums -> Loop.of(pass, sums, sources).logTime));
        }
        return Optional.of(new OneWay(
                target,
                LagScan.of(lags.values(), logs),
                session.run(new Arrivals()).into(target),
                steepness));
    }

    private record Loop(double logTime, double steepness) {
        static Loop of(PassageSums pass, double[] sums, int[] sources) {
            int cells = pass.cells();
            int size = cells + 1;
            double[] flows = new double[size * size];
            for (int i = 0; i < cells; i++) {
                System.arraycopy(sums, i * pass.columns(), flows, i * size, size);
            }
            IntToDoubleFunction elapsed = i -> sums[i * pass.columns() + size];
            for (int source : sources) {
                flows[cells * size + source] = elapsed.applyAsDouble(source);
            }
            double[] factors = new StationarySolver(flows, size).stationary();
            double time = IntStream.range(0, cells)
                    .mapToDouble(i -> factors[i] * elapsed.applyAsDouble(i))
                    .sum();
            double arrived = IntStream.range(0, cells)
                    .mapToDouble(i -> factors[i] * flows[i * size + cells])
                    .sum();
            double seen = IntStream.range(0, cells)
                            .mapToDouble(i -> flows[i * size + cells])
                            .sum()
                    / IntStream.range(0, cells).mapToDouble(elapsed).sum();
            return new Loop(
                    factors[cells] > 0 ? Math.log(time / arrived) : Double.NaN, Math.log(seen * time / arrived));
        }
    }
}
