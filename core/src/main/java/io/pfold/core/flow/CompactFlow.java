package io.pfold.core.flow;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.fit.CompactFit;
import io.pfold.core.fit.Goal;
import io.pfold.core.model.SavedModel;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.Objects;

/**
 * From a model that has been applied to a compact one.
 *
 * @param errors by series, the root mean square of the difference between the two
 */
public record CompactFlow(SavedModel model, List<Double> errors) {
    private static final int MOST_CVS = 50; // More would be too dear in a simulation.

    public static CompactFlow of(Outcome applied, int cvs) {
        if (cvs < 1 || cvs > MOST_CVS) {
            throw new InputException(
                    "The number of CVs to keep is " + cvs + ". Choose one from 1 to " + MOST_CVS + ".");
        }
        Session session = Objects.requireNonNull(applied.session());
        SavedModel.Output output = applied.model().outputs().get(0);
        Goal goal = output.equals(SavedModel.Output.COMMITTOR)
                ? Goal.COMMITTOR
                : output.equals(SavedModel.Output.MFPT) ? Goal.MFPT : Goal.MODES;
        synchronized (session) {
            List<CompactFit.Fit> fits = applied.environment()
                    .run(runner -> output.series().stream()
                            .map(series -> CompactFit.of(session.on(runner), series, goal, cvs))
                            .toList());
            if (fits.stream().anyMatch(fit -> !Double.isFinite(fit.error()))) {
                throw new InputException(
                        "No frame lies outside the states, so there is nothing to fit a compact model to. Give trajectories that pass between them.");
            }
            return new CompactFlow(
                    Models.of(
                            applied.data(),
                            fits.stream().flatMap(fit -> fit.steps().stream()).toList(),
                            output,
                            applied.model().input().lag()),
                    fits.stream().map(CompactFit.Fit::error).toList());
        }
    }
}
