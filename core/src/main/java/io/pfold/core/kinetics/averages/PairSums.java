package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.BasisTile;
import io.pfold.core.engine.step.BoundBasis;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.kinetics.averages.PairTerms.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums some terms over weighted pairs. It gives the columns by group; their derivatives along each parameter of the
 * weights; the net inflow by group and cell; and the details.
 */
record PairSums(PairTerms terms, Pairing pairing, Reweighting.Pooling pooling) implements Summing.Tables {
    @Override
    public double[][][] sum(Shard shard, Workspace work) {
        double[][][] sums = byCell(shard, work);
        if (pooling instanceof Reweighting.ByDensity density) {
            Basis basis = density.basis();
            sums[1] = basis == null
                    ? new double[0][]
                    : slopes(sums[1], basis, shard.series(density.logDensity(), work), shard, work);
        }
        return pooling instanceof Reweighting.ByPaths ? new double[][][] {sums[0], {}, sums[2], sums[3]} : sums;
    }

    /** The same with the columns by cell in place of the derivatives. Under a density each run is a cell. */
    double[][][] byCell(Shard shard, Workspace work) {
        int groups = pairing.folds().count();
        double[] divisors = pooling instanceof Reweighting.ByCells cells ? cells.divisors() : new double[0];
        float[] cell =
                pooling instanceof Reweighting.ByCells cells ? shard.series(cells.cells(), work) : runs(shard, work);
        float[] log =
                pooling instanceof Reweighting.ByDensity density ? shard.series(density.logDensity(), work) : null;
        double[][] byGroup = new double[groups][terms.columns()];
        double[][] byCell = new double
                [pooling instanceof Reweighting.ByCells
                        ? divisors.length
                        : shard.layout().trajectories()][terms.columns()];
        double[][] inflows = new double[groups][divisors.length];
        double[][] details =
                Arrays.stream(terms.details()).mapToObj(double[]::new).toArray(double[][]::new);
        float[] weight = shard.series(pooling.series(), work);
        float[] known = pooling instanceof Reweighting.ByPaths paths ? shard.series(paths.paths(), work) : null;
        float[] pooled = known == null ? work.borrow(shard.frames()) : known;
        IntFunction<Tally> tally = group -> new Tally(weight, pooled, cell, byGroup[group], byCell, details);
        PairTerms.Adder adder = terms.on(shard, work);
        List<PairList> pairs = Pairs.list(pairing.with(Pairing.Rule.WHOLE), shard, work);
        for (int group = 0; group < groups; group++) {
            if (known == null) {
                pool(pairs.get(group), tally.apply(group), log, divisors, inflows[group]);
            }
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

    private static float[] runs(Shard shard, Workspace work) {
        float[] run = work.borrow(shard.frames());
        int[] bounds = shard.layout().bounds();
        IntStream.range(1, bounds.length).forEach(i -> Arrays.fill(run, bounds[i - 1], bounds[i], i - 1));
        return run;
    }

    private static void pool(
            PairList windows, Tally tally, float @Nullable [] log, double[] divisors, double[] inflows) {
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

    /** Minus the derivatives along each function of ln u. A pair's weight depends on each end by its share of u₀ + u₁. */
    private double[][] slopes(double[][] byRun, Basis basis, float[] log, Shard shard, Workspace work) {
        int[] bounds = shard.layout().bounds();
        int[] frames = new int[2 * byRun.length];
        Arrays.setAll(frames, k -> Math.min(bounds[k / 2] + k % 2 * pairing.lag(), bounds[k / 2 + 1] - 1));
        double[][] slopes = new double[terms.columns()][basis.size()];
        BoundBasis bound = new BoundBasis(basis, shard, work);
        BasisTile tile = new BasisTile(work.kernel());
        tile.prepare(basis);
        float[][] functions = new float[basis.size()][Kernel.TILE];
        for (int from = 0; from < frames.length; from += Kernel.TILE) {
            int count = Math.min(Kernel.TILE, frames.length - from);
            tile.load(bound, frames, from, count);
            IntStream.range(0, functions.length)
                    .forEach(j -> work.kernel().multiply(tile.outer(j), tile.inner(j), functions[j], 0));
            for (int t = 0; t < count; t += 2) {
                double[] row = byRun[(from + t) / 2];
                double ofPair = 1 / (1 + Math.exp(log[frames[from + t + 1]] - log[frames[from + t]]));
                for (int column = 0; column < row.length; column++) {
                    double first = terms.isOfFrames(column) ? 1 : ofPair;
                    for (int j = 0; j < functions.length && row[column] != 0; j++) {
                        slopes[column][j] +=
                                row[column] * (first * functions[j][t] + (1 - first) * functions[j][t + 1]);
                    }
                }
            }
        }
        return IntStream.range(0, basis.size())
                .mapToObj(j -> Stream.of(slopes).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }
}
