package io.pfold;

import java.util.List;

/**
 * The equilibrium averages of a quantity, with 95% intervals.
 *
 * @param mean over all frames
 * @param inA over those in A
 * @param inB over those in B
 * @param atTransitionState over those whose committor is from 0.4 to 0.6
 * @param sideOfA over all, each by its chance of reaching A first: the level that a start in A soon reaches
 * @param relaxationTime in which the mean goes from that level to equilibrium
 * @param values the centres of some bins
 * @param freeEnergies in each bin, in kT above the lowest; NaN where it is empty
 */
public record Observable(
        Estimate mean,
        Estimate inA,
        Estimate inB,
        Estimate atTransitionState,
        Estimate sideOfA,
        Estimate relaxationTime,
        List<Double> values,
        List<Estimate> freeEnergies) {
    /**
     * Gives the time course that an experiment would see, if the two states are the only slow process.
     *
     * @param time since a start in A
     * @return the mean then
     */
    public double afterStartInA(double time) {
        return mean.value() + (sideOfA.value() - mean.value()) * Math.exp(-time / relaxationTime.value());
    }
}
