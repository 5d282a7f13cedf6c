package io.pfold.core.fit.modes;

import io.pfold.core.engine.shard.Series;
import io.pfold.spi.InputException;
import java.util.List;

/** How many modes to find, the constant aside, and by which eigenproblem. */
public record ModeSettings(int count, Eigenproblem recipe) {
    public static final ModeSettings DEFAULTS = new ModeSettings(2, Eigenproblem.AUTO);
    private static final int MOST_MODES = 10;

    public enum Eigenproblem {
        AUTO,
        LEFT,
        RIGHT
    }

    public ModeSettings {
        requireCount(count);
    }

    public static void requireCount(int count) {
        if (count < 1 || count > MOST_MODES) {
            throw new InputException("The number of modes is " + count + ". Choose one from 1 to " + MOST_MODES + ".");
        }
    }

    /** The names of the series that hold the modes, slowest first. */
    public List<String> series() {
        return Series.numbered("mode", count);
    }
}
