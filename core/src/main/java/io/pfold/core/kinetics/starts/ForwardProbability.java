package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;

/**
 * With p = u₀ / (u₀ + u), the chance that a pair from a run's start is seen in this order and not in the other, writes
 * what a Newton step needs at the pair's end: the weight p (1 − p), and the target 1 / p.
 */
public record ForwardProbability(Pairing pairing) implements Scratch {
    static final String WEIGHT = "odds.weight";
    static final String TARGET = "odds.target";

    /** Keeps the target within single precision. */
    private static final double LEAST = 1e-9;

    public static double forward(double fall) {
        return 1 / (1 + Math.exp(-fall));
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        float[] log = shard.series(StartDensity.SERIES, work);
        float[] weight = work.borrow(shard.frames());
        float[] target = work.borrow(shard.frames());
        PairList pairs =
                Pairs.list(pairing.with(pairing.folds().merged()), shard, work).get(0);
        for (int k = 0; k < pairs.size(); k++) {
            int end = pairs.ends()[k];
            double p = Math.max(LEAST, forward(log[pairs.starts()[k]] - log[end]));
            weight[end] = (float) (p * (1 - p));
            target[end] = (float) (1 / p);
        }
        shard.put(WEIGHT, weight);
        shard.put(TARGET, target);
    }
}
