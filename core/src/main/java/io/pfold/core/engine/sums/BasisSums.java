package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.BoundBasis;
import java.util.List;

/**
 * The pass behind every dense step: a form summed on a basis, fold by fold. Sums that skip some pairs are scaled up.
 *
 * @param pairStride takes only one pair in so many
 * @param exactB whether b, whose cost is only linear in the functions, takes every pair all the same
 */
public record BasisSums(Basis basis, Form form, Pairing pairing, int pairStride, boolean exactB)
        implements Pass<Systems> {
    public BasisSums(Basis basis, Form form, Pairing pairing) {
        this(basis, form, pairing, 1, false);
    }

    @Override
    public Systems sum(Shard shard, Workspace work) {
        BoundBasis bound = new BoundBasis(basis, shard, work);
        PairTiles tiles = work.tool(PairTiles.class, PairTiles::new);
        List<PairList> pairs = Pairs.list(
                pairing, basis.window() == null ? null : bound.mask(), form.left() == Form.Side.DROP, shard, work);
        float[] weights = form.weights() == null ? null : shard.series(form.weights(), work);
        double[][] folds = new double[pairs.size()][];
        for (int k = 0; k < folds.length; k++) {
            PairList fold = pairs.get(k);

            folds[k] = new double[fold.size() == 0 ? 0 : basis.size() * (basis.size() + 1)];
            if (fold.size() > 0) {
                int mark = work.mark();
                double[] b =
                        exactB ? work.tool(RightSide.class, RightSide::new).sum(this, bound, fold, shard, work) : null;
                int all = fold.size();
                if (pairStride > 1 && form.left() == Form.Side.DROP && !exactB) {
                    // Unlike their values, the changes of neighbouring frames are independent.
                    fold.keepBlocks(pairStride);
                } else {
                    fold.keepEvery(pairStride);
                }
                tiles.sum(this, bound, fold, Targets.of(form, fold, shard, work), weights, folds[k]);
                Totals.scale(folds[k], (double) all / fold.size());
                for (int i = 0; b != null && i < b.length; i++) {
                    folds[k][i * (b.length + 1) + b.length] = b[i];
                }
                work.reclaimTo(mark);
            }
        }
        return new Systems(basis.size(), folds);
    }

    @Override
    public Systems merge(Systems earlier, Systems later) {
        return earlier.plus(later);
    }
}
