package io.pfold.core.kinetics.design;

import io.pfold.spi.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the weights.
 *
 * @param equilibrium whether the data are asserted to sample equilibrium
 * @param solver how weights are solved for, if they are
 * @param startLogs ln of the weight of each run's start, if that is known
 */
public record WeightSettings(boolean equilibrium, Functions solver, double @Nullable [] startLogs) {
    public static final WeightSettings DEFAULTS = new WeightSettings(false, Functions.AUTO, null);

    public enum Functions {
        AUTO,
        PAPER
    }

    public WeightSettings {
        if (startLogs != null && (equilibrium || solver != Functions.AUTO)) {
            throw new InputException(
                    "The start weights are given, so the data are not in equilibrium and no weights are solved for. Leave out one or the other.");
        }
    }

    public void requireOneForEach(long trajectories) {
        if (startLogs != null && startLogs.length != trajectories) {
            throw new InputException("There are " + startLogs.length + " start weights for " + trajectories
                    + " trajectories. Give one for each, in the order of the input.");
        }
    }
}
