package io.pfold.core.fit;

import io.pfold.core.engine.sums.Transitions;

/**
 * How good a committor is on some trajectories.
 *
 * @param dr2 Δr² = (1/k) Σ (Δr)²
 */
public record Score(double dr2, Transitions transitions) {
    /** Δr² over the counted transitions: 1 for the committor of equilibrium data, and NaN if there are none. */
    public double ratio() {
        return transitions.total() == 0 ? Double.NaN : dr2 / transitions.total();
    }
}
