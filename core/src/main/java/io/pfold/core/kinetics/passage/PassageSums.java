package io.pfold.core.kinetics.passage;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Summing;

/**
 * By group, the weighted moves between cells, then from each cell into the target, and then the time that they take. A
 * move ends after the lag, in the target or with its run. None of those looks ahead, so runs that stop bring no bias.
 */
record PassageSums(String cellSeries, int cells, int target, Pairing pairing) implements Summing.Table {
    /**
     * An ensemble's weights say how the walkers lie within a cell, but they also swing by orders of magnitude between
     * iterations, which is noise. This power of them keeps much of the first and little of the second.
     */
    private static final double TEMPERING = 0.5;

    int columns() {
        return cells + 2;
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        float[] cell = shard.series(cellSeries, work);
        float[] state = shard.series(Series.STATE, work);
        float[] log = shard.has(Series.ENSEMBLE_LOG_WEIGHT) ? shard.series(Series.ENSEMBLE_LOG_WEIGHT, work) : null;
        int[] arrival = work.borrowInts(shard.frames());
        for (int t = shard.frames() - 1, next = shard.frames(); t >= 0; t--) {
            next = state[t] == target ? t : next;
            arrival[t] = next;
        }
        double[][] sums = new double[pairing.folds().count()][cells * columns()];
        pairing.folds().forEachRun(shard.layout(), (group, from, to, limit) -> {
            for (int t = from; t < to; t++) {
                int end = Math.min(Math.min(t + pairing.lag(), limit - 1), arrival[t]);
                if (end > t) {
                    double weight = log == null ? 1 : StrictMath.exp(TEMPERING * log[t]);
                    int row = columns() * (int) cell[t];
                    sums[group][row + (end == arrival[t] ? cells : (int) cell[end])] += weight;
                    sums[group][row + cells + 1] += weight * (end - t);
                }
            }
        });
        return sums;
    }
}
