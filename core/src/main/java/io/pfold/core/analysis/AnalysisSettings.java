package io.pfold.core.analysis;

import io.pfold.core.fit.FitSettings;
import io.pfold.spi.InputException;

/**
 * How to analyse.
 *
 * @param fit how the coordinate was, or would be, fitted
 * @param dt the time between frames
 * @param equilibrium whether the user asserts that the data sample equilibrium
 * @param weights {@code auto} or {@code paper}
 */
public record AnalysisSettings(FitSettings fit, double dt, boolean equilibrium, String weights) {
    public AnalysisSettings {
        if (!(dt > 0 && Double.isFinite(dt))) {
            throw new InputException("The time between frames is " + dt + ". Give a positive number.");
        }
        requireKnown(weights);
    }

    public static void requireKnown(String weights) {
        if (!weights.equals("auto") && !weights.equals("paper")) {
            throw new InputException("There are no weights named '" + weights + "'. Choose auto or paper.");
        }
    }
}
