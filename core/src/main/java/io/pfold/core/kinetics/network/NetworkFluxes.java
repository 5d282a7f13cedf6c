package io.pfold.core.kinetics.network;

import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;

/** The populations and the fluxes a frame at one lag, from {@link NetworkSums}. States count from 0. */
record NetworkFluxes(int states, PairAverages means) {
    Jackknife population(int state) {
        return flux(state, state);
    }

    /** The mean of the two directions. */
    Jackknife flux(int one, int other) {
        return means.mean(Math.min(one, other) * states + Math.max(one, other));
    }

    /** Half the difference of the two directions, which is zero under detailed balance. */
    Jackknife imbalance(int one, int other) {
        return means.mean(Math.max(one, other) * states + Math.min(one, other));
    }
}
