package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.sums.Transitions;

/**
 * The rates by counting, in the user's time unit. They hold for long equilibrium runs; each is NaN without a
 * transition.
 */
public record Counted(Transitions transitions, double dt) {
    public double flux() {
        return 1 / per(2 * (transitions.stepsFromA() + transitions.stepsFromB()), transitions.total());
    }

    public double mfptAb() {
        return per(transitions.stepsFromA(), transitions.ab());
    }

    public double mfptBa() {
        return per(transitions.stepsFromB(), transitions.ba());
    }

    /** The time outside both states, which is a frame less than from one state to the other. */
    public double transitionPathTime() {
        return per(transitions.stepsOnPaths() - transitions.total(), transitions.total());
    }

    private double per(long steps, long events) {
        return events == 0 ? Double.NaN : steps * dt / events;
    }
}
