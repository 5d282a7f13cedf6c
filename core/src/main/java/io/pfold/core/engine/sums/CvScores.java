package io.pfold.core.engine.sums;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Picked;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.BoundBasis;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How much each CV from {@code from} up to {@code to} has to give, at a cost that is linear in their number. For
 * the true series the target of a form has no mean, whatever the start of the pair. So the score is the square of Σ
 * f · target over its standard error, for f the CV and its square. A form without a target scores how slow the CV
 * is.
 */
public record CvScores(int from, int to, Form form, Pairing pairing) implements Summing.Row {
    private static final int SUMS = 4;
    private static final float[] ONES = new float[Picked.BLOCK];

    static {
        Arrays.fill(ONES, 1);
    }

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
        if (pairs.size > 0 && form.target() == Form.Target.NONE) {
            addSpeeds(shard, pairs, sums, work);
        } else if (pairs.size > 0) {
            correlate(shard, pairs, targets, sums, work);
        }
        return sums;
    }

    private void addSpeeds(Shard shard, PairList pairs, double[] sums, Workspace work) {
        double[][] moments = moments(shard, pairs, work);
        int mark = work.mark();
        for (int k = 0; k < to - from; k++) {
            sums[SUMS * k] += moments[k][1] * moments[k][1] * pairs.size;
            sums[SUMS * k + 1] += squaredChange(shard.cv(from + k, work), pairs);
            work.reclaimTo(mark);
        }
    }

    /** The mean and the deviation of each CV. Each shard centres them for itself, which spares a pass. */
    private double[][] moments(Shard shard, PairList pairs, Workspace work) {
        int stride = 1 + pairs.size / PAIRS_TO_CENTRE_ON;
        int[] frames = IntStream.iterate(0, p -> p < pairs.size, p -> p + stride)
                .map(p -> pairs.starts[p])
                .toArray();
        Picked picked = new Picked(frames, 0, frames.length);
        float[] y = work.borrow(frames.length);
        double[][] moments = new double[to - from][];
        for (int k = 0; k < moments.length; k++) {
            shard.cvAt(from + k, picked, y, work);
            moments[k] = moments(y, frames.length);
        }
        return moments;
    }

    private static double[] moments(float[] y, int count) {
        double sum = 0;
        double squares = 0;
        for (int t = 0; t < count; t++) {
            double x = (double) y[t] - y[0];
            sum += x;
            squares += x * x;
        }
        return new double[] {y[0] + sum / count, Math.sqrt(Math.max(0, squares / count - sum * sum / count / count))};
    }

    private static double squaredChange(float[] y, PairList pairs) {
        double sum = 0;
        for (int p = 0; p < pairs.size; p++) {
            double change = (double) y[pairs.ends[p]] - y[pairs.starts[p]];
            sum += change * change;
        }
        return sum;
    }

    private void correlate(Shard shard, PairList pairs, float[] targets, double[] sums, Workspace work) {
        double[][] moments = moments(shard, pairs, work);
        Kernel kernel = work.kernel();
        float[] y = work.borrow(Picked.BLOCK);
        float[] square = work.borrow(Picked.BLOCK);
        float[] target = work.borrow(Picked.BLOCK);
        float[] squaredTarget = work.borrow(Picked.BLOCK);
        for (int first = 0; first < pairs.size; first += Picked.BLOCK) {
            int count = Math.min(Picked.BLOCK, pairs.size - first);
            Picked starts = new Picked(pairs.starts, first, count);
            System.arraycopy(targets, first, target, 0, count);
            System.arraycopy(targets, first, squaredTarget, 0, count);
            BoundBasis.multiply(squaredTarget, target, count);
            double noise = kernel.dot(target, target, count);
            for (int k = 0; k < moments.length; k++) {
                // A CV that the sample found constant may still vary.
                double scale = moments[k][1] > 0 ? moments[k][1] : 1;
                shard.cvAt(from + k, starts, y, work);
                standardise(y, count, (float) moments[k][0], (float) (1 / scale), square);
                sums[SUMS * k] += scale * kernel.dot(y, target, count);
                sums[SUMS * k + 1] += scale * scale * Math.max(0, kernel.dot(square, squaredTarget, count) + noise);
                BoundBasis.multiply(square, target, count);
                sums[SUMS * k + 2] += moments[k][1] * moments[k][1] * kernel.dot(square, ONES, count);
                sums[SUMS * k + 3] += Math.pow(moments[k][1] * moments[k][1], 2) * kernel.dot(square, square, count);
            }
        }
    }

    /** Leaves the values with unit variance, and their squares less 1. */
    private static void standardise(float[] y, int count, float mean, float factor, float[] square) {
        for (int t = 0; t < count; t++) {
            float x = (y[t] - mean) * factor;
            y[t] = x;
            square[t] = x * x - 1;
        }
    }
}
