package io.pfold.core.kinetics.ranking;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Picked;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.BoundBasis;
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
    /** R² from one CV's sums, without its square. That needs no centre. */
    static double linearShare(double[] sums) {
        return sums[0] > 0 && sums[5] > 0 ? sums[3] * sums[3] / sums[0] / sums[5] : 0;
    }

    /** R² from one CV's sums. */
    static double share(double[] sums) {
        if (!(sums[0] > 0 && sums[5] > 0)) {
            return 0;
        }
        double slope = sums[1] / sums[0];
        double rest = sums[2] - slope * sums[1];
        double unexplained = sums[4] - slope * sums[3];
        double second = rest > 1e-5 * sums[2] ? unexplained * unexplained / rest : 0;
        return (sums[3] * sums[3] / sums[0] + second) / sums[5];
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        float[] r = series.read(shard, work);
        pairs.keepEvery(stride);
        double[][] sums = new double[cvs.size()][6];
        int half = Picked.BLOCK / 2;
        int[] frames = new int[Picked.BLOCK];
        float[][] rows = new float[6][Picked.BLOCK];
        for (int first = 0; first < pairs.size(); first += half) {
            int count = Math.min(half, pairs.size() - first);
            System.arraycopy(pairs.starts(), first, frames, 0, count);
            System.arraycopy(pairs.ends(), first, frames, count, count);
            for (int t = 0; t < count; t++) {
                float middle = (r[frames[t]] + r[frames[count + t]]) / 2;
                rows[0][t] = sigmoid ? middle * (1 - middle) : 1;
                rows[1][t] = r[frames[count + t]] - r[frames[t]];
            }
            Picked both = new Picked(frames, 0, 2 * count);
            double changes = work.kernel().dot(rows[1], rows[1], count);
            for (int k = 0; k < sums.length; k++) {
                cvs.get(k).source().readAt(shard, both, rows[2], work);
                regress(cvs.get(k), rows, count, sums[k], work.kernel());
                sums[k][5] += changes;
            }
        }
        return sums;
    }

    /** The rows hold the slope, the change of r, and the CV at the starts and then the ends; the rest is room. */
    private static void regress(Variable cv, float[][] rows, int count, double[] sums, Kernel kernel) {
        float[] linear = rows[4];
        float[] square = rows[5];
        System.arraycopy(rows[2], count, rows[3], 0, count);
        change(rows[2], rows[3], rows[0], cv.factor(), count, linear);
        middle(rows[2], rows[3], cv.centre(), cv.factor(), count, square);
        BoundBasis.multiply(square, linear, count);
        sums[0] += kernel.dot(linear, linear, count);
        sums[1] += kernel.dot(linear, square, count);
        sums[2] += kernel.dot(square, square, count);
        sums[3] += kernel.dot(linear, rows[1], count);
        sums[4] += kernel.dot(square, rows[1], count);
    }

    private static void change(float[] start, float[] end, float[] slope, float factor, int count, float[] out) {
        for (int t = 0; t < count; t++) {
            out[t] = (end[t] - start[t]) * factor * slope[t];
        }
    }

    private static void middle(float[] start, float[] end, float centre, float factor, int count, float[] out) {
        for (int t = 0; t < count; t++) {
            out[t] = (end[t] - centre + (start[t] - centre)) * factor;
        }
    }
}
