package io.pfold.core.profile;

import java.util.List;

/**
 * The profiles at lags that double, shortest first, and their fluxes J(k) in frames.
 */
public record LaggedProfiles(List<Resampled> rungs, LagScan flux) {
    /** With the fluxes of the profiles themselves, as far as those are sharp. */
    public static LaggedProfiles of(List<Resampled> rungs) {
        LagScan flux = LagScan.of(
                rungs.stream().mapToInt(Resampled::lag).toArray(),
                rungs.stream()
                        .map(rung -> rung.logRate(0, 1, DiffusionModel::flux))
                        .toList());
        return new LaggedProfiles(List.copyOf(rungs.subList(0, flux.top() + 1)), flux);
    }
}
