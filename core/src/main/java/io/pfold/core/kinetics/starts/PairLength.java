package io.pfold.core.kinetics.starts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Chooses the length of the pairs from the starts. */
final class PairLength {
    /** A longer pair must be so much sharper, since it lacks the rare runs that climb far, and so tends to be too low. */
    private static final double SHARPER = 1.15;

    /** A longer pair that finds so many times the flux has seen a route that the shorter ones have not. */
    private static final double NEW_ROUTE = 3;

    private PairLength() {}

    /** The shortest pair that is about as sharp as any, unless a longer one sees another route. The shortest comes first. */
    static <T> Optional<T> best(List<T> pairs, ToDoubleFunction<T> logFlux, ToDoubleFunction<T> noise) {
        // Less noise than the systematic error is no gain: a long pair seems sharpest when it lacks its rare
        // runs.
        ToDoubleFunction<T> error = pair -> Math.max(noise.applyAsDouble(pair), StartFlux.POOLING);
        double least = pairs.stream().mapToDouble(error).min().orElse(0);
        List<T> fromSharp = pairs.stream()
                .dropWhile(pair -> !(error.applyAsDouble(pair) <= SHARPER * least))
                .toList();
        return fromSharp.stream()
                .findFirst()
                .map(sharp -> fromSharp.stream()
                        .filter(longer ->
                                logFlux.applyAsDouble(longer) > logFlux.applyAsDouble(sharp) + Math.log(NEW_ROUTE))
                        .min(Comparator.comparingDouble(error))
                        .orElse(sharp));
    }
}
