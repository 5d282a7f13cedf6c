package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.util.Arrays;

/**
 * The weight of each window of a biased run, at its first frame: one over the mean of u = 1 / weight along it. Over one frame that
 * is 2 / (u₀ + u₁). Over more, the frames between count too, so a window that steps over a barrier weighs as its top does.
 */
public record PathWeights(int lag) implements Scratch {
    public static final String SERIES = "weight.paths";

    @Override
    public void apply(Shard shard, Workspace work) {
        float[] weight = shard.series(Series.UNBIASING, work);
        float[] pairs = work.borrow(shard.frames());
        int[] bounds = shard.layout().bounds();
        Arrays.fill(pairs, 0, shard.frames(), 0);
        for (int run = 1; run < bounds.length; run++) {
            for (int t = bounds[run - 1]; t + lag < bounds[run]; t++) {
                double density = 0.5 / weight[t] + 0.5 / weight[t + lag];
                for (int between = t + 1; between < t + lag; between++) {
                    density += 1.0 / weight[between];
                }
                pairs[t] = (float) (lag / density);
            }
        }
        shard.put(SERIES, pairs);
    }
}
