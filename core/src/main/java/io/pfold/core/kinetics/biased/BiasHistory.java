package io.pfold.core.kinetics.biased;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Lengths;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When a bias stopped changing. Under a fixed bias its mean over the frames in any one state is the same at all times.
 *
 * @param leftOut how many frames at the start of each run came before that
 */
public record BiasHistory(Scratch weights, long leftOut, Optional<Finding> fault) {
    private static final int SLICES = 32; // More leave out less, on noisier means.
    private static final int FEWEST_FRAMES = 30; // Of a state in a slice. Fewer would judge by one brief visit.

    /** In RT, how far the mean may lie from its last value. Less would drop data for ripples that the weights take care of. */
    private static final double SETTLED = 0.3;

    /** The series times {@code perRt} is V / RT. */
    public static BiasHistory measure(Session session, String series, double perRt) {
        long longest = Collections.max(session.run(new Lengths()));
        long slice = (longest + SLICES - 1) / SLICES;
        double[][][] sums = session.run(new Slices(series, slice));
        int first = 0;
        double change = 0;
        for (double[][] state : sums) {
            double[] means = Stream.of(state)
                    .mapToDouble(sum -> sum[0] < FEWEST_FRAMES ? Double.NaN : perRt * sum[1] / sum[0])
                    .toArray();
            double late = mean(means, SLICES / 2, SLICES);
            double noise = scatter(means);
            // Two slices in a row end the growth, so that a later fluctuation drops nothing.
            for (int k = 0, settled = 0; k < SLICES / 2 && settled < 2; k++) {
                boolean off = Math.abs(means[k] - late) > Math.max(SETTLED, Limits.SIGNIFICANT * noise);
                first = off ? Math.max(first, k + 1) : first;
                settled = off ? 0 : settled + (Double.isNaN(means[k]) ? 0 : 1);
            }
            double own = mean(means, 3 * SLICES / 4, SLICES) - mean(means, SLICES / 2, 3 * SLICES / 4);
            change = Math.abs(own) > Math.max(Math.max(SETTLED, Math.abs(change)), Limits.SIGNIFICANT * noise / 2)
                    ? own
                    : change;
        }
        Variable range = session.run(new Ranges(List.of(Source.series(series)), Folds.whole(Holdout.NONE), false))
                .get(0);
        return new BiasHistory(
                new Exponential(series, perRt, range.high(), first * slice),
                first * slice,
                change == 0
                        ? Optional.empty()
                        : Finding.of(
                                Check.BIAS_DRIFT,
                                Grade.NON_MARKOVIAN,
                                Wording.format(
                                        "The bias is still changing: within one state it moves by %.1f RT between the last two quarters of the run.",
                                        change),
                                Remedy.of(
                                        "Run on, or continue with the bias frozen. For metadynamics, give the bias less its offset c(t), which is PLUMED's rbias.")));
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** The noise of one late slice, from second differences, which a steady growth does not raise. */
    private static double scatter(double[] means) {
        double[] late = Arrays.stream(means, SLICES / 2, SLICES)
                .filter(Double::isFinite)
                .toArray();
        return Math.sqrt(IntStream.range(2, late.length)
                .mapToDouble(k -> Math.pow(late[k] - 2 * late[k - 1] + late[k - 2], 2) / 6)
                .average()
                .orElse(0));
    }

    /** The count and the sum of a series, by state and by slice of the time since a run began. */
    private record Slices(String series, long slice) implements Summing.Tables {
        @Override
        public double[][][] sum(Shard shard, Workspace work) {
            float[] bias = shard.series(series, work);
            float[] state = shard.series(Series.STATE, work);
            Layout layout = shard.layout();
            double[][][] sums = new double[Series.MOST_STATES][SLICES][2];
            for (int run = 0; run < layout.trajectories(); run++) {
                for (int t = layout.bounds()[run]; t < layout.ownedEnd(run); t++) {
                    if (state[t] >= 1 && state[t] <= Series.MOST_STATES) {
                        double[] own = sums[(int) state[t] - 1][
                                (int) ((layout.offset(run) + t - layout.bounds()[run]) / slice)];
                        own[0]++;
                        own[1] += bias[t];
                    }
                }
            }
            return sums;
        }
    }

    private record Exponential(String series, double perRt, double highest, long leftOut) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] bias = shard.series(series, work);
            float[] weight = work.borrow(shard.frames());
            Layout layout = shard.layout();
            for (int run = 0; run < layout.trajectories(); run++) {
                for (int t = layout.bounds()[run]; t < layout.bounds()[run + 1]; t++) {
                    weight[t] = layout.offset(run) + t - layout.bounds()[run] < leftOut
                            ? 0
                            : (float) Math.exp(perRt * (bias[t] - highest));
                }
            }
            shard.put(Series.UNBIASING, weight);
        }
    }
}
