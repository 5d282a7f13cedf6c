package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.StepIndex;
import io.pfold.core.engine.shard.Workspace;
import java.util.List;

/** Sets each of several series to its own Σ α(j) f(j). The basis may read the series that are replaced. */
public record Project(List<String> series, Basis basis, float[][] coefficients) implements Step {
    @Override
    public void enter(StepIndex index) {
        index.addCoordinates(
                series, basis.factors().stream().map(factor -> factor.variable().source()));
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        float[][] out = Combiner.run(basis, coefficients, shard, work);
        for (int k = 0; k < out.length; k++) {
            shard.put(series.get(k), out[k]);
        }
    }
}
