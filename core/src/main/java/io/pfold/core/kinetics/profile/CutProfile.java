package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import org.jspecify.annotations.Nullable;

/** Z_C,α of any series: each pair adds w |Δr|^α / 2 to every x between its ends, and the sum is divided by the lag. */
public record CutProfile(
        String series, Axis axis, double alpha, @Nullable String weights, Pairing pairing) implements Summing.Row {
    /** The profile's mean over each bin. */
    public double[] measure(Session session) {
        return Placement.profile(session.run(this), 1.0 / pairing.lag());
    }

    @Override
    public double[] sum(Shard shard, Workspace work) {
        Placement at = Placement.of(series, axis, shard, work);
        float[] weight = weights == null ? null : shard.series(weights, work);
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        double[] steps = new double[axis.bins() + 1];
        for (int p = 0; p < pairs.size(); p++) {
            double change = (double) at.values()[pairs.ends()[p]] - at.values()[pairs.starts()[p]];
            if (change != 0) {
                double height = Math.copySign(Math.pow(Math.abs(change), alpha) / 2, change);
                height *= weight == null ? 1 : weight[pairs.weighedAt()[p]];
                at.raise(steps, pairs.starts()[p], height);
                at.raise(steps, pairs.ends()[p], -height);
            }
        }
        return steps;
    }
}
