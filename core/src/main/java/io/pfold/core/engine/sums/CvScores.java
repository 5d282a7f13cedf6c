package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;

/**
 * How much each CV from {@code from} up to {@code to} has to give, at a cost that is linear in their number. For
 * the true series the target of a form has no mean, whatever the start of the pair. So the score is the square of Σ
 * f · target over its standard error, for f the CV and its square. A form without a target scores how slow the CV
 * is.
 */
public record CvScores(int from, int to, Form form, Pairing pairing) implements Summing.Row {
    private static final int SUMS = 4;
    private static final int PAIRS_TO_CENTRE_ON = 400; // More centres better, and is slower.

    /** The score of each CV. Noise gives about 2. */
    public double[] measure(Session session) {
        double[] sums = session.run(this);
        double[] scores = new double[to - from];
        for (int k = 0; k < scores.length; k++) {
            int at = SUMS * k;
            scores[k] = form.target() == Form.Target.NONE
                    ? ratio(sums[at], sums[at + 1])
                    : ratio(sums[at] * sums[at], sums[at + 1]) + ratio(sums[at + 2] * sums[at + 2], sums[at + 3]);
        }
        return scores;
    }

    private static double ratio(double above, double below) {
        return below > 0 && Double.isFinite(above) ? above / below : 0;
    }

    @Override
    public double[] sum(Shard shard, Workspace work) {
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        float[] targets = Targets.of(form, pairs, shard, work);
        double[] sums = new double[SUMS * (to - from)];
        int mark = work.mark();
        for (int cv = from; cv < to && pairs.size > 0; cv++) {
            add(shard.cv(cv, work), pairs, targets, sums, SUMS * (cv - from));
            work.reclaimTo(mark);
        }
        return sums;
    }

    /** Each shard centres the CV for itself, which spares a pass. */
    private void add(float[] y, PairList pairs, float[] targets, double[] sums, int at) {
        int[] starts = pairs.starts;
        double origin = y[starts[0]];
        double mean = 0;
        double square = 0;
        int stride = form.target() == Form.Target.NONE ? 1 : 1 + pairs.size / PAIRS_TO_CENTRE_ON;
        int count = 0;
        for (int p = 0; p < pairs.size; p += stride) {
            double x = y[starts[p]] - origin;
            mean += x;
            square += x * x;
            count++;
        }
        mean /= count;
        double variance = square / count - mean * mean;
        if (form.target() == Form.Target.NONE) {
            sums[at] += variance * pairs.size;
            sums[at + 1] += squaredChange(y, pairs);
        } else {
            correlate(y, origin + mean, variance, pairs, targets, sums, at);
        }
    }

    private static double squaredChange(float[] y, PairList pairs) {
        double sum = 0;
        for (int p = 0; p < pairs.size; p++) {
            double change = (double) y[pairs.ends[p]] - y[pairs.starts[p]];
            sum += change * change;
        }
        return sum;
    }

    private static void correlate(
            float[] y, double mean, double variance, PairList pairs, float[] targets, double[] sums, int at) {
        double linear = 0;
        double linearNoise = 0;
        double square = 0;
        double squareNoise = 0;
        for (int p = 0; p < pairs.size; p++) {
            double x = y[pairs.starts[p]] - mean;
            double first = x * targets[p];
            double second = (x * x - variance) * targets[p];
            linear += first;
            linearNoise += first * first;
            square += second;
            squareNoise += second * second;
        }
        sums[at] += linear;
        sums[at + 1] += linearNoise;
        sums[at + 2] += square;
        sums[at + 3] += squareNoise;
    }
}
