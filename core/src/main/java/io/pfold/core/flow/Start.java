package io.pfold.core.flow;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.FitState;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.input.Input;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.model.Checkpoint;
import io.pfold.core.model.Requirements;
import io.pfold.core.model.SavedModel;
import io.pfold.spi.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a fit begins, and where it keeps its place.
 *
 * @param model an earlier one to improve on, which messages call {@code modelName}
 * @param resume whether to go on from the checkpoint
 * @param restart whether a checkpoint that does not fit may be passed over
 */
public record Start(
        @Nullable SavedModel model,
        @Nullable String modelName,
        @Nullable Path checkpoint,
        boolean resume,
        boolean restart) {
    public static final Start AFRESH = new Start(null, null, null, false, false);

    public Start from(SavedModel earlier, String name) {
        return new Start(earlier, name, checkpoint, resume, restart);
    }

    /** The checkpoint that is resumed, if there is one. */
    Optional<Checkpoint> toResume() {
        try {
            return resume && checkpoint != null && Files.exists(checkpoint)
                    ? Optional.of(Checkpoint.read(checkpoint))
                    : Optional.empty();
        } catch (InputException damaged) {
            // The fit will say so, or start again.
            return Optional.empty();
        }
    }

    public Start keeping(Path file, boolean resuming, boolean restarting) {
        return new Start(model, modelName, file, resuming, restarting);
    }

    /** A checkpoint goes on under the reading that it was made with: the default CVs and some readers have changed since. */
    Dataset dataToResume(Dataset data, Environment environment) {
        FileFrames files = data.files();
        Checkpoint earlier = toResume().orElse(null);
        if (earlier == null || files == null || earlier.isOf(data.extent())) {
            return data;
        }
        InputPlan plan = files.input().plan();
        for (int release = 2; release >= 1; release--) {
            List<String> cvs = release == 1 && plan.settings().cvs().isEmpty()
                    ? files.input().features().firstDefault()
                    : plan.settings().cvs();
            try {
                Input former = new Input(plan.asOfRelease(release, cvs), environment.plugins());
                Dataset read = former.features().cvs().size() == earlier.cvs() ? data.readAgain(former) : null;
                if (read != null && earlier.isOf(read.extent())) {
                    environment.observer.note(
                            "The checkpoint is of an earlier release, so the fit goes on with the input as that read it: "
                                    + String.join(", ", former.features().specs()) + ".");
                    return read;
                } else if (read != null) {
                    read.close();
                }
            } catch (InputException notThatRelease) {
                // The fit will say how the checkpoint differs from today's reading.
            }
        }
        return data;
    }

    FitState first(Dataset data, FitSettings settings, Environment environment) {
        if (model == null || modelName == null) {
            return settings.goal().flat();
        }
        String wanted = settings.goal().key();
        if (model.outputs().stream().noneMatch(output -> output.name().equals(wanted))) {
            throw new InputException(
                    modelName + " holds no " + wanted + ". Give withStartFrom() a model of the " + wanted + ".");
        }
        FileFrames files = data.files();
        if (files != null) {
            new Requirements(model, modelName, environment.plugins())
                    .checkExpressions(model.definitions(), files.input().context());
        }
        if (settings.holdout() > 0) {
            environment.observer.warn(
                    "The model of withStartFrom() may have been fitted on trajectories that are now held out."
                            + " If so, their score is too good.");
        }
        return FitState.from(model.stepsOn(data.cvs(), modelName));
    }
}
