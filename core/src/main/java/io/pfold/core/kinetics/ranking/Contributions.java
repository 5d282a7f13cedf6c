package io.pfold.core.kinetics.ranking;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import java.util.List;

/**
 * For each CV y, the sums of a regression of Δr on Δy and Δ(y²), over every {@code stride}-th pair.
 *
 * @param sigmoid whether r is a committor, whose slope goes as r (1 − r)
 */
record Contributions(List<Variable> cvs, Source series, boolean sigmoid, int stride, Pairing pairing)
        implements Summing.Table {
    /** R² from one CV's sums. */
    static double share(double[] sums) {
        if (!(sums[0] > 0 && sums[5] > 0)) {
            return 0;
        }
        double slope = sums[1] / sums[0];
        double rest = sums[2] - slope * sums[1];
        double unexplained = sums[4] - slope * sums[3];
        double second = rest > 1e-9 * sums[2] ? unexplained * unexplained / rest : 0;
        return (sums[3] * sums[3] / sums[0] + second) / sums[5];
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        float[] r = series.read(shard, work);
        double[][] sums = new double[cvs.size()][];
        int mark = work.mark();
        for (int k = 0; k < sums.length; k++) {
            sums[k] = regress(cvs.get(k), cvs.get(k).source().read(shard, work), r, pairs);
            work.reclaimTo(mark);
        }
        return sums;
    }

    private double[] regress(Variable cv, float[] y, float[] r, PairList pairs) {
        double centre = cv.centre();
        double[] sums = new double[6];
        for (int p = 0; p < pairs.size(); p += stride) {
            int start = pairs.starts()[p];
            int end = pairs.ends()[p];
            double middle = (r[start] + r[end]) / 2;
            double linear = (sigmoid ? middle * (1 - middle) : 1) * (y[end] - y[start]);
            double square = linear * (y[end] - centre + (y[start] - centre));
            double change = r[end] - r[start];
            sums[0] += linear * linear;
            sums[1] += linear * square;
            sums[2] += square * square;
            sums[3] += linear * change;
            sums[4] += square * change;
            sums[5] += change * change;
        }
        return sums;
    }
}
