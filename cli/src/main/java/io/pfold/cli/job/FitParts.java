package io.pfold.cli.job;

import io.pfold.Progress;
import io.pfold.cli.output.AtomicFile;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.model.ModelInput;
import io.pfold.core.model.SavedModel;
import io.pfold.core.shard.Session;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the jobs that fit one series do alike: show progress, save the model, and close the run. */
record FitParts(Environment environment, FitSettings settings) {
    FitParts {
        environment.plugins().require(BasisFamily.class, settings.basis());
        environment.plugins().require(Envelope.class, settings.envelope());
    }

    static void saveModel(Session session, SavedModel.Output output, Dataset data, RunFolder folder) {
        SavedModel model = SavedModel.of(
                session.steps(),
                List.of(output),
                ModelInput.of(data.input(), data.timeStep()),
                data.input().features().cvs());
        AtomicFile.writeBytes(folder.file(SavedModel.FILE), model.toBytes());
    }

    void show(Progress progress) {
        // Only a limit that the user set says when the fit will end; otherwise it stops by itself, far sooner.
        double fraction = settings.iterations() > 0 ? (double) progress.iteration() / progress.limit() : Double.NaN;
        environment
                .console()
                .progress(
                        progress.stage(),
                        fraction,
                        String.format(Locale.ROOT, "iteration %d, dr2 %.6g", progress.iteration(), progress.score()));
    }

    /** Null if the run is interrupted, before the work or during it. */
    <R> @Nullable R unlessInterrupted(Supplier<R> work) {
        return interrupted() ? null : environment.interruption().attempt(work).orElse(null);
    }

    JsonObject describeSettings(JsonObject summary) {
        return summary.object("settings")
                .put("recipe", settings.recipe())
                .put("equations", settings.equations())
                .put("lag", settings.lag())
                .put("history", settings.history())
                .put("iterations", settings.iterations() > 0 ? settings.iterations() : null)
                .put("holdout", settings.holdout())
                .put("basis", settings.basis())
                .put("envelope", settings.envelope());
    }

    JsonObject endSummary(JsonObject summary, Dataset data, Start start) {
        summary.put("interrupted", interrupted()).object("settings").put("start_from", start.modelFile());
        return Summaries.end(summary, data);
    }

    void printEnding(FitOutcome outcome) {
        environment
                .console()
                .result(
                        "The fit %s after %d iteration%s.",
                        outcome.converged() ? "converged" : interrupted() ? "was interrupted" : "stopped at its limit,",
                        outcome.iterations(),
                        outcome.iterations() == 1 ? "" : "s");
    }

    void printFolder(RunFolder folder) {
        environment.console().result("Results are in %s", folder.path());
        if (interrupted()) {
            environment.console().warn("The run was interrupted. Repeat the command with --resume to finish it.");
        }
    }

    private boolean interrupted() {
        return environment.interruption().cutWorkShort();
    }
}
