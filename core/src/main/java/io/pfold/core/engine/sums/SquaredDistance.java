package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;

/** Σ (first − second)² over the fitted frames. */
public record SquaredDistance(String first, String second, Folds folds) implements Pass<Double> {
    @Override
    public Double sum(Shard shard, Workspace work) {
        FrameList fitted = FrameList.of(folds, false, shard, work);
        float[] a = shard.series(first, work);
        float[] b = shard.series(second, work);
        double sum = 0;
        for (int k = 0; k < fitted.size(); k++) {
            double difference = a[fitted.frames()[k]] - b[fitted.frames()[k]];
            sum += difference * difference;
        }
        return sum;
    }

    @Override
    public Double merge(Double earlier, Double later) {
        return earlier + later;
    }
}
