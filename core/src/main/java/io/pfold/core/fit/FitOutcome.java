package io.pfold.core.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a fit reports. The committor itself stays in the shards.
 *
 * @param leftOut the score of the held-out trajectories, if there are any
 * @param converged whether the recipe stopped by its own rule
 */
public record FitOutcome(
        Score fitted, @Nullable Score leftOut, int iterations, boolean converged, List<Point> history) {
    /**
     * Δr² after an iteration.
     *
     * @param leftOutDr2 NaN if nothing is held out
     */
    public record Point(int iteration, double dr2, double leftOutDr2) {}
}
