package io.pfold.core.fit;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Seed;
import java.util.List;

/**
 * All that a fit needs to go on.
 *
 * @param steps those taken so far, the seed included
 * @param history Δr² so far; the last point is that of these steps, and there is none before the fit begins
 */
public record FitState(List<Step> steps, List<FitOutcome.Point> history, boolean converged) {
    /** A committor of one half outside the states. */
    public static final FitState FLAT = from(List.of(new Seed(Series.R, 0, 1, 0.5f)));

    public FitState {
        steps = steps.stream().filter(step -> !(step instanceof Scratch)).toList();
    }

    /** The start of a fit that improves on what these steps make. */
    public static FitState from(List<Step> steps) {
        return new FitState(steps, List.of(), false);
    }

    /** The iterations finished. */
    public int iteration() {
        return history.isEmpty() ? 0 : history.get(history.size() - 1).iteration();
    }
}
