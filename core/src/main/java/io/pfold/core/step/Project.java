package io.pfold.core.step;

import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Step;
import io.pfold.core.shard.Workspace;
import java.util.Arrays;
import java.util.List;

/** Sets each of several series to its own Σ α(j) f(j). The basis may read the series that are replaced. */
public record Project(List<String> series, Basis basis, float[][] coefficients) implements Step {
    @Override
    public void apply(Shard shard, Workspace work) {
        float[][] out = new float[series.size()][];
        for (int k = 0; k < out.length; k++) {
            out[k] = work.borrow(shard.frames());
            Arrays.fill(out[k], 0, shard.frames(), 0);
        }
        Combiner.run(basis, coefficients, shard, work, (k, values, frames, from, count) -> {
            float[] target = out[k];
            for (int t = 0; t < count; t++) {
                target[frames[from + t]] = values[t];
            }
        });
        for (int k = 0; k < out.length; k++) {
            shard.put(series.get(k), out[k]);
        }
    }
}
