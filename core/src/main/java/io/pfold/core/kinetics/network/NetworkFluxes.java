package io.pfold.core.kinetics.network;

import io.pfold.core.kinetics.averages.FollowedFlux;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;
import java.util.function.IntFunction;

/**
 * The populations and the fluxes a frame at one lag. States count from 0.
 *
 * @param square laid out as the columns of {@link NetworkSums}
 */
record NetworkFluxes(int states, IntFunction<Jackknife> square) {
    /** Of pairs that were followed up. Those assume detailed balance, and so show no imbalance. */
    static NetworkFluxes of(FollowedFlux terms, PairAverages means, int endIndex) {
        int states = terms.committors().size();
        return new NetworkFluxes(states, at -> {
            int one = at / states;
            int other = at % states;
            return one == other
                    ? means.mean(terms.population(one))
                    : means.mean(terms.flux(endIndex, one, other))
                            .combined(
                                    means.mean(terms.flux(endIndex, other, one)),
                                    (there, back) -> one < other ? -(there + back) / 2 : 0);
        });
    }

    Jackknife population(int state) {
        return flux(state, state);
    }

    /** The mean of the two directions. */
    Jackknife flux(int one, int other) {
        return square.apply(Math.min(one, other) * states + Math.max(one, other));
    }

    /** Half the difference of the two directions, which is zero under detailed balance. */
    Jackknife imbalance(int one, int other) {
        return square.apply(Math.max(one, other) * states + Math.min(one, other));
    }
}
