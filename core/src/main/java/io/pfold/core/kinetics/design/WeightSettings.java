package io.pfold.core.kinetics.design;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.JackknifeGroups;
import io.pfold.core.kinetics.biased.BiasedRun;
import io.pfold.spi.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the weights.
 *
 * @param equilibrium whether the data are asserted to sample equilibrium
 * @param solver how weights are solved for, if they are
 * @param startLogs ln of the weight of each run's start, if that is known
 */
public record WeightSettings(
        boolean equilibrium,
        Functions solver,
        double @Nullable [] startLogs,
        @Nullable BiasedRun biased) {
    public static final WeightSettings DEFAULTS = new WeightSettings(false, Functions.AUTO, null);

    public enum Functions {
        AUTO,
        PAPER
    }

    public WeightSettings(boolean equilibrium, Functions solver, double @Nullable [] startLogs) {
        this(equilibrium, solver, startLogs, null);
    }

    public WeightSettings(
            boolean equilibrium, Functions solver, double @Nullable [] startLogs, @Nullable BiasedRun biased) {
        if (biased != null && (equilibrium || startLogs != null || solver != Functions.AUTO)) {
            throw new InputException(
                    "The bias gives the weights of the frames. Leave out the other settings of the weights.");
        }
        this.biased = biased;
        this.equilibrium = equilibrium;
        this.solver = solver;
        this.startLogs = startLogs;
        if (startLogs != null && (equilibrium || solver != Functions.AUTO)) {
            throw new InputException(
                    "The start weights are given, so the data are not in equilibrium and no weights are solved for. Leave out one or the other.");
        }
    }

    public WeightSettings under(BiasedRun run) {
        return new WeightSettings(equilibrium, solver, startLogs, run);
    }

    /** Those of the jackknife. Weighted starts come in order from a biased run, so neighbours are alike and stay together. */
    public Folds groups(Session session, List<Variable> coordinates) {
        if (biased != null && biased.restrained()) {
            // Each group takes a slice of every window, since without a whole window there would be a hole.
            long block = session.extent().frames() / session.extent().trajectories() / JackknifeGroups.GROUPS;
            return new Folds(JackknifeGroups.GROUPS, 1, 1, Math.max(8, block), Holdout.NONE);
        }
        return startLogs != null && session.extent().trajectories() >= SamplingDesign.FEWEST_STARTS
                ? Folds.coarse(JackknifeGroups.GROUPS, session.extent(), Holdout.NONE)
                : JackknifeGroups.groups(session, coordinates, Holdout.NONE);
    }

    public void requireOneForEach(long trajectories) {
        if (startLogs != null && startLogs.length != trajectories) {
            throw new InputException("There are " + startLogs.length + " start weights for " + trajectories
                    + " trajectories. Give one for each, in the order of the input.");
        }
    }
}
