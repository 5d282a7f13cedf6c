package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import java.util.Arrays;

/** Z_H, Z_C,0, Z_C,1 and Z_q of any series, as sums over its weighted pairs. The pairing has one fold. */
public record SeriesProfiles(String series, Axis axis, String weights, Pairing pairing) implements Summing.Table {
    /** The four profiles, in that order, each as its mean over the bins. */
    public double[][] measure(Session session) {
        double[][] sums = session.run(this);
        double[] density = new double[axis.bins()];
        Arrays.setAll(density, bin -> sums[0][bin] / (axis.edge(bin + 1) - axis.edge(bin)));
        double perLag = 1.0 / pairing.lag();
        return new double[][] {
            density,
            Placement.profile(sums[1], perLag),
            Placement.profile(sums[2], perLag),
            Placement.profile(sums[3], perLag)
        };
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        Placement at = Placement.of(series, axis, shard, work);
        float[] weight = shard.series(weights, work);
        double[][] sums = new double[4][axis.bins() + 1];
        PairList pairs =
                Pairs.list(pairing.with(Pairing.Rule.WHOLE), shard, work).get(0);
        for (int p = 0; p < pairs.size(); p++) {
            sums[0][at.bins()[pairs.starts()[p]]] += weight[pairs.starts()[p]];
        }
        pairs = Pairs.list(pairing, shard, work).get(0);
        for (int p = 0; p < pairs.size(); p++) {
            int start = pairs.starts()[p];
            int end = pairs.ends()[p];
            double w = weight[pairs.weighedAt()[p]];
            double change = (double) at.values()[end] - at.values()[start];
            at.raise(sums[1], start, w * Math.signum(change) / 2);
            at.raise(sums[1], end, -w * Math.signum(change) / 2);
            at.raise(sums[2], start, w * change / 2);
            at.raise(sums[2], end, -w * change / 2);
            at.raise(sums[3], start, w * change);
        }
        return sums;
    }
}
