package io.pfold.core.fit.modes;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.BasisTile;
import io.pfold.core.engine.step.BoundBasis;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;

/**
 * Σ w f(i) f(j) over the frames that start a pair, row by row, for a few functions. It adds in double precision: the
 * kernel's rounding builds up where many frames have equal values, and would show in the modes' norms.
 */
record Overlaps(Basis basis, Pairing pairing) implements Summing.Row {
    @Override
    public double[] sum(Shard shard, Workspace work) {
        BoundBasis bound = new BoundBasis(basis, shard, work);
        BasisTile tile = new BasisTile(work.kernel());
        tile.prepare(basis);
        float[] weights = shard.series(Series.WEIGHT, work);
        float[] weight = new float[TILE];
        float[][] functions = new float[basis.size()][TILE];
        double[] sums = new double[functions.length * functions.length];
        for (PairList pairs : Pairs.list(pairing, shard, work)) {
            for (int from = 0; from < pairs.size(); from += TILE) {
                int count = Math.min(TILE, pairs.size() - from);
                tile.load(bound, pairs.starts(), from, count);
                BasisTile.gather(weights, pairs.weighedAt(), from, count, weight);
                for (int i = 0; i < functions.length; i++) {
                    work.kernel().multiply(tile.outer(i), tile.inner(i), functions[i], 0);
                }
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += dot(weight, functions[k / functions.length], functions[k % functions.length]);
                }
            }
        }
        return sums;
    }

    private static double dot(float[] weight, float[] left, float[] right) {
        double sum = 0;
        for (int t = 0; t < TILE; t++) {
            sum += (double) left[t] * right[t] * weight[t];
        }
        return sum;
    }
}
