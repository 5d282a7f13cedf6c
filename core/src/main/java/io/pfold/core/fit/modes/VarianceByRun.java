package io.pfold.core.fit.modes;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Totals;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The trajectories that hold most of a coordinate's weighted squares. */
record VarianceByRun(Source source, Holdout holdout) implements Pass<VarianceByRun.Heaviest> {
    private static final int KEPT = 32;

    record Load(long trajectory, double squares) implements Serializable {}

    /** The heaviest first, and the sums of the squares and of the cubes over all. */
    record Heaviest(List<Load> loads, double total, double cubes) implements Serializable {}

    @Override
    public Heaviest sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        float[] x = source.read(shard, work);
        float[] weight = shard.series(Series.WEIGHT, work);
        double cubes = 0;
        double[] squares = new double[layout.trajectories()];
        for (int i = 0; i < squares.length; i++) {
            int end = holdout.contains(layout.firstTrajectory() + i) ? 0 : layout.ownedEnd(i);
            for (int t = layout.bounds()[i]; t < end; t++) {
                squares[i] += (double) weight[t] * x[t] * x[t];
                cubes += (double) weight[t] * x[t] * x[t] * x[t];
            }
        }
        double total = Totals.sum(squares);
        // A trajectory with little of one shard has less of the whole.
        return heaviest(
                IntStream.range(0, squares.length)
                        .filter(i -> squares[i] > 0.01 * total)
                        .mapToObj(i -> new Load(layout.firstTrajectory() + i, squares[i])),
                total,
                cubes);
    }

    @Override
    public Heaviest merge(Heaviest earlier, Heaviest later) {
        return heaviest(
                Stream.concat(earlier.loads.stream(), later.loads.stream()),
                earlier.total + later.total,
                earlier.cubes + later.cubes);
    }

    private static Heaviest heaviest(Stream<Load> pieces, double total, double cubes) {
        Map<Long, Double> joined = new TreeMap<>();
        pieces.forEach(piece -> joined.merge(piece.trajectory, piece.squares, Double::sum));
        return new Heaviest(
                joined.entrySet().stream()
                        .map(entry -> new Load(entry.getKey(), entry.getValue()))
                        .sorted(Comparator.comparingDouble(load -> -load.squares))
                        .limit(KEPT)
                        .toList(),
                total,
                cubes);
    }
}
