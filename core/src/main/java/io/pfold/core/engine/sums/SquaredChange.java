package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import org.jspecify.annotations.Nullable;

/** The paper's Δr² = (1/k) Σ (Δr)², with windows cut at the states if the pairing says so. */
public record SquaredChange(
        String series, Pairing pairing, @Nullable String weights) implements Pass<Double> {
    public SquaredChange(String series, Pairing pairing) {
        this(series, pairing, null);
    }

    @Override
    public Double sum(Shard shard, Workspace work) {
        // At lag 1 there is nothing to cut, and whole windows are quicker to list.
        boolean uncut = pairing.lag() == 1 && pairing.rule() == Pairing.Rule.SEGMENTS;
        Pairing all = (uncut ? pairing.with(Pairing.Rule.WHOLE) : pairing)
                .with(pairing.folds().merged());
        PairList pairs = Pairs.list(all, shard, work).get(0);
        float[] r = shard.series(series, work);
        float[] weight = weights == null ? null : shard.series(weights, work);
        double sum = 0;
        for (int p = 0; p < pairs.size; p++) {
            double change = r[pairs.ends[p]] - r[pairs.starts[p]];
            sum += change * change * (weight == null ? 1 : weight[pairs.weighedAt()[p]]);
        }
        return sum / pairing.lag();
    }

    @Override
    public Double merge(Double earlier, Double later) {
        return earlier + later;
    }
}
