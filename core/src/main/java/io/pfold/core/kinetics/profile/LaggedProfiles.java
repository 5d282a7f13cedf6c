package io.pfold.core.kinetics.profile;

import io.pfold.core.kinetics.averages.LagScan;
import java.util.List;

/**
 * The profiles at lags that double, shortest first, and their fluxes J(k) in frames.
 */
public record LaggedProfiles(List<Resampled> byLag, LagScan flux) {
    /** With the fluxes of the profiles themselves, as far as those are sharp. */
    public static LaggedProfiles of(List<Resampled> byLag) {
        LagScan flux = LagScan.of(
                byLag.stream().mapToInt(Resampled::lag).toArray(),
                byLag.stream().map(at -> at.logRate(0, 1, DiffusionModel::flux)).toList());
        return new LaggedProfiles(List.copyOf(byLag.subList(0, flux.top() + 1)), flux);
    }
}
