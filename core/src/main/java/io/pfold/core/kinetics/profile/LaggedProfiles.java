package io.pfold.core.kinetics.profile;

import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.LagScan;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The profiles at lags that double, shortest first, and their fluxes J(k) in frames.
 */
public record LaggedProfiles(List<Resampled> byLag, LagScan flux) {
    /** One profile, scaled to some ln J at each of the ends to which its pairs are followed up. */
    public static LaggedProfiles of(Resampled first, int[] ends, IntFunction<Jackknife> logFlux) {
        return of(IntStream.range(0, ends.length)
                .mapToObj(k -> first.withFlux(logFlux.apply(k), ends[k]))
                .toList());
    }

    public LaggedProfiles endingAtItsLimit(boolean ends) {
        return new LaggedProfiles(byLag, flux.endingAtItsLimit(ends));
    }

    /** With the fluxes of the profiles themselves, as far as those are sharp. */
    public static LaggedProfiles of(List<Resampled> byLag) {
        LagScan flux = LagScan.of(
                byLag.stream().mapToInt(Resampled::lag).toArray(),
                byLag.stream().map(at -> at.logRate(0, 1, DiffusionModel::flux)).toList());
        return new LaggedProfiles(List.copyOf(byLag.subList(0, flux.top() + 1)), flux);
    }
}
