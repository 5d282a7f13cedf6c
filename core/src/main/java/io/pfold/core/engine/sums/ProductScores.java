package io.pfold.core.engine.sums;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.kernel.TileProduct;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.BasisTile;
import io.pfold.core.engine.step.BoundBasis;
import io.pfold.core.engine.step.Variable;
import java.util.Arrays;
import java.util.List;

/** As {@link CvScores}, for the product of every two variables, on one pair in {@code stride}. */
public record ProductScores(List<Variable> variables, Form form, Pairing pairing, int stride) implements Summing.Table {
    /** The score of i times j is at i · size + j. Noise gives about 1. */
    public double[] measure(Session session) {
        double[][] sums = session.run(this);
        Arrays.setAll(sums[0], k -> sums[1][k] > 0 ? sums[0][k] * sums[0][k] / sums[1][k] : 0);
        return sums[0];
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        pairs.keepEvery(stride);
        float[] targets = Targets.of(form, pairs, shard, work);
        int size = variables.size();
        int padded = (pairs.size + Kernel.TILE - 1) / Kernel.TILE * Kernel.TILE;
        float[][] rows = new float[size][];
        for (int k = 0; k < size; k++) {
            rows[k] = work.borrow(padded);
            int mark = work.mark();
            centre(variables.get(k), variables.get(k).source().read(shard, work), pairs, rows[k]);
            Arrays.fill(rows[k], pairs.size, padded, 0);
            work.reclaimTo(mark);
        }
        Multiplier multiplier = work.tool(Multiplier.class, Multiplier::new);
        double[] sums = multiplier.sum(rows, targets, pairs.size);
        for (float[] row : rows) {
            BoundBasis.multiply(row, row, pairs.size);
        }
        BoundBasis.multiply(targets, targets, pairs.size);
        return new double[][] {sums, multiplier.sum(rows, targets, pairs.size)};
    }

    private static void centre(Variable variable, float[] values, PairList pairs, float[] row) {
        double sum = 0;
        for (int p = 0; p < pairs.size; p++) {
            row[p] = values[pairs.starts[p]];
            sum += row[p];
        }
        float mean = (float) (sum / pairs.size);
        float factor = variable.factor();
        for (int p = 0; p < pairs.size; p++) {
            row[p] = (row[p] - mean) * factor;
        }
    }

    private static final class Multiplier {
        private final Kernel kernel;
        private final TileProduct product;
        private final float[] row = new float[Kernel.TILE];
        private final float[] weight = new float[Kernel.TILE];

        Multiplier(Workspace work) {
            kernel = work.kernel();
            product = kernel.newProduct();
        }

        /** Σ weight · row(i) · row(j). */
        double[] sum(float[][] rows, float[] weights, int count) {
            double[] totals = new double[rows.length * rows.length];
            product.begin(rows.length, rows.length, true, totals);
            for (int first = 0; first < count; first += Kernel.TILE) {
                int from = first;
                int length = Math.min(Kernel.TILE, count - from);
                BasisTile.gather(weights, null, from, length, weight);
                product.add(
                        (k, out, offset) -> {
                            System.arraycopy(rows[k], from, row, 0, Kernel.TILE);
                            kernel.multiply(row, weight, out, offset);
                        },
                        (k, out, offset) -> System.arraycopy(rows[k], from, out, offset, Kernel.TILE),
                        length);
            }
            product.end();
            return totals;
        }
    }
}
