package io.pfold.cli;

import io.pfold.cli.job.Environment;
import io.pfold.cli.job.Start;
import io.pfold.core.model.SavedModel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that let a fit begin where another ended. */
final class StartOptions {
    @Option(names = "--resume", description = "Go on from the checkpoint in --out. Give the same inputs and flags.")
    boolean resume;

    @Option(
            names = "--start-from",
            paramLabel = "RUN",
            description = "Improve on the model of an earlier run, as when there are new trajectories.")
    @Nullable
    Path earlier;

    Start open(Environment environment, OutputOptions output) {
        return earlier == null
                ? new Start(null, null, resume, output.overwrite)
                : new Start(
                        SavedModel.read(earlier, environment.plugins()),
                        SavedModel.locate(earlier),
                        resume,
                        output.overwrite);
    }
}
