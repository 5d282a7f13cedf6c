package io.pfold.core.modes;

import io.pfold.core.fit.FitSettings;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How to find slow modes.
 *
 * @param count how many, the constant aside
 * @param recipe {@code auto}, or {@code left} or {@code right} for the eigenvectors of the paper's appendix
 * @param iterations the most to run, or 0 for the recipe's own limit
 * @param basis the basis family's name
 * @param equilibrium whether the user asserts that the data sample equilibrium
 */
public record ModeSettings(
        int count, String recipe, int lag, int iterations, long seed, String basis, boolean equilibrium) {
    public static final int DEFAULT_COUNT = 2;
    public static final int MOST_MODES = 10;

    public ModeSettings {
        if (count < 1 || count > MOST_MODES) {
            throw new InputException("The number of modes is " + count + ". Choose one from 1 to " + MOST_MODES + ".");
        }
        FitSettings.requireOneOf("recipe", recipe, List.of("auto", "left", "right"));
        FitSettings.requireLimits(lag, iterations);
    }

    /** The names of the series that hold the modes, slowest first. */
    public List<String> series() {
        return names("mode", count);
    }

    static List<String> names(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(number -> stem + number).toList();
    }
}
