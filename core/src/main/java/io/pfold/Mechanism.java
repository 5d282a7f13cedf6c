package io.pfold;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

    static Mechanism of(Map<String, @Nullable Object> summary) {
        return new Mechanism(
                Result.list(summary, "channels").stream()
                        .map(channel ->
                                new Channel(Result.estimate(((Map<?, ?>) channel).get("share")), labels(channel)))
                        .toList(),
                Result.list(summary, "intermediates").stream()
                        .map(basin -> new Intermediate(
                                Result.number(basin, "from"),
                                Result.number(basin, "to"),
                                Result.estimate(((Map<?, ?>) basin).get("depth"))))
                        .toList(),
                labels(summary.get("explanation")),
                Result.number(summary.get("explanation"), "lost"));
    }

    private static List<String> labels(@Nullable Object part) {
        return Result.list(part, "cvs").stream()
                .map(cv -> String.valueOf(((Map<?, ?>) cv).get("label")))
                .toList();
    }
}
