package io.pfold.core.engine.sums;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.BasisTile;
import io.pfold.core.engine.step.BoundBasis;
import java.util.Arrays;

/**
 * Sums b alone. Each pair's target is first laid on its frames, which makes b a sum over frames: the CVs are then read
 * straight through, and once.
 */
final class RightSide {
    private final Kernel kernel;
    private final BasisTile tile;

    RightSide(Workspace work) {
        kernel = work.kernel();
        tile = new BasisTile(kernel);
    }

    double[] sum(BasisSums pass, BoundBasis bound, PairList pairs, Shard shard, Workspace work) {
        int frames = shard.frames();
        float[] loads = loads(pass.form(), pairs, shard, work);
        BoundBasis loaded = bound.times(loads, frames);
        double[] b = new double[pass.basis().size()];
        float[] parts = new float[b.length * kernel.lanes()];
        tile.prepare(pass.basis());
        for (int from = nextLoaded(loads, 0, frames); from < frames; from = nextLoaded(loads, from + TILE, frames)) {
            tile.load(loaded, null, from, Math.min(TILE, frames - from));
            for (int function = 0; function < b.length; function++) {
                kernel.addDot(tile.outer(function), 0, tile.inner(function), parts, function * kernel.lanes());
            }
        }
        for (int part = 0; part < parts.length; part++) {
            b[part / kernel.lanes()] += parts[part];
        }
        return b;
    }

    private static float[] loads(Form form, PairList pairs, Shard shard, Workspace work) {
        float[] targets = Targets.of(form, pairs, shard, work);
        float[] weights = form.weights() == null ? null : shard.series(form.weights(), work);
        float[] loads = work.borrow(shard.frames());
        Arrays.fill(loads, 0, shard.frames(), 0);
        boolean drops = form.left() == Form.Side.DROP;
        for (int p = 0; p < pairs.size; p++) {
            float load = weights == null ? targets[p] : targets[p] * weights[pairs.weighedAt()[p]];
            loads[pairs.starts[p]] += load;
            if (drops) {
                loads[pairs.ends[p]] -= load;
            }
        }
        return loads;
    }

    private static int nextLoaded(float[] loads, int from, int frames) {
        int t = from;
        while (t < frames && loads[t] == 0) {
            t++;
        }
        return t;
    }
}
