package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;

/** The number of pairs at each of several lags, by lag and fold; with {@code firstOnly}, of those that begin a run. */
public record PairCounts(int[] lags, Folds folds, boolean firstOnly) implements Summing.Table {
    public PairCounts(int[] lags, Folds folds) {
        this(lags, folds, false);
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        double[][] counts = new double[lags.length][folds.count()];
        Folds.RunVisitor count = (fold, from, to, limit) -> {
            for (int k = 0; k < lags.length && limit - lags[k] > from; k++) {
                counts[k][fold] += firstOnly ? 1 : Math.min(to, limit - lags[k]) - from;
            }
        };
        if (firstOnly) {
            folds.forEachStart(shard.layout(), count);
        } else {
            folds.forEachRun(shard.layout(), count);
        }
        return counts;
    }
}
