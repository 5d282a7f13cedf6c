package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.engine.sums.Visits;
import java.util.ArrayList;
import java.util.List;

/** Compares the committor, in tenths, with the state that each frame's trajectory really reached next. */
public record ObservedOutcomes(Folds folds) implements Summing.Table {
    private static final int BINS = 10; // More resolve q, on fewer outcomes each.
    /** With more frames undecided than this, the decided ones are those that happened to be quick. */
    private static final double MOST_UNDECIDED = 0.1;

    /** The mean committor of a bin's decided frames, and the share of them that went on to B. */
    public record Bin(double predicted, double observed, long frames) {}

    /** The bins, or none if the runs are too short. */
    static List<Bin> bins(double[][] sums) {
        List<Bin> bins = new ArrayList<>();
        if (Totals.sum(sums[1]) >= (1 - MOST_UNDECIDED) * Totals.sum(sums[0])) {
            for (int bin = 0; bin < BINS; bin++) {
                double decided = sums[1][bin];
                if (decided > 0) {
                    bins.add(new Bin(sums[2][bin] / decided, sums[3][bin] / decided, (long) decided));
                }
            }
        }
        return bins;
    }

    /** By bin: the frames, the decided ones, their committor, and those that reached B. */
    @Override
    public double[][] sum(Shard shard, Workspace work) {
        int[] next = Visits.of(shard, work).next();
        float[] state = shard.series(Series.STATE, work);
        float[] q = shard.series(Series.R, work);
        double[][] sums = new double[4][BINS];
        folds.merged().forEachRun(shard.layout(), (fold, from, to, limit) -> {
            for (int t = from; t < to; t++) {
                int bin = Math.min(BINS - 1, (int) (q[t] * BINS));
                sums[0][bin] += next[t] > t ? 1 : 0;
                if (next[t] > t && next[t] < limit) {
                    sums[1][bin]++;
                    sums[2][bin] += q[t];
                    sums[3][bin] += state[next[t]] == Series.B ? 1 : 0;
                }
            }
        });
        return sums;
    }
}
