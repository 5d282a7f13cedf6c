package io.pfold;

import io.pfold.core.outcome.MechanismResults;
import io.pfold.core.outcome.Results;
import java.util.List;

/**
 * How a transition happens. {@link Result#structures} has frames of each part, and the summary has more detail.
 *
 * @param channels the routes over the barrier, the greatest first; none if too few frames lie on the way
 * @param intermediates from A to B; {@link Result#series} has their labels for a {@link NetworkEstimator}
 * @param explanation the few CVs that together reproduce the committor, the most telling first
 * @param lost the share of the committor's variance on the way from A to B that those CVs leave unexplained
 */
public record Mechanism(
        List<Channel> channels, List<Intermediate> intermediates, List<String> explanation, double lost) {
    /**
     * A route over the barrier.
     *
     * @param share of the reactive flux
     * @param cvs those that tell it from the other channels
     */
    public record Channel(Estimate share, List<String> cvs) {}

    /**
     * A basin between A and B.
     *
     * @param from the least committor of its core
     * @param to the greatest
     * @param depth in kT, below the lower of its two barriers
     */
    public record Intermediate(double from, double to, Estimate depth) {}

    static Mechanism of(MechanismResults found) {
        return new Mechanism(
                found.channels().stream()
                        .map(it -> new Channel(
                                Result.estimate(it.share()),
                                it.cvs().stream()
                                        .map(MechanismResults.Sign::label)
                                        .toList()))
                        .toList(),
                found.intermediates().stream()
                        .map(it -> new Intermediate(it.from(), it.to(), Result.estimate(it.depth())))
                        .toList(),
                found.explanation().stream()
                        .flatMap(it -> it.cvs().stream())
                        .map(Results.CvShare::label)
                        .toList(),
                found.explanation().map(MechanismResults.Explained::lost).orElse(Double.NaN));
    }
}
