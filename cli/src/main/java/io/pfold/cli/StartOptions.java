package io.pfold.cli;

import io.pfold.Model;
import io.pfold.Resources;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import io.pfold.cli.terminal.Console;
import io.pfold.report.RunFolder;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    @Nullable
    Model model(Resources resources) {
        return earlier == null ? null : Model.load(earlier, resources);
    }

    RunFolder claim(OutputOptions output, Console console) {
        if (resume
                && output.overwrite
                && Files.exists(output.out.resolve("summary.json"))
                && !Files.exists(output.out.resolve("checkpoint.pfold"))) {
            console.warn("Starting again, as --overwrite allows: " + output.out + " holds results but no checkpoint.");
        }
        RunFolder folder = resume ? output.prepared(RunFolder.resume(output.out, output.overwrite)) : output.claim();
        return earlier == null ? folder : folder.protect(List.of(modelFile(earlier)));
    }

    /** Input that only an earlier release could read may be that of its checkpoint. */
    Trajectories read(TrajectoryFiles files, OutputOptions output) {
        try {
            return files.read();
        } catch (InputException refused) {
            for (int release = 2;
                    release >= 1 && resume && Files.exists(output.out.resolve("checkpoint.pfold"));
                    release--) {
                try {
                    return files.withReadOption(Reading.OPTION, Integer.toString(release))
                            .read();
                } catch (InputException too) {
                    refused.addSuppressed(too);
                }
            }
            throw refused;
        }
    }

    /** The model file that the user means by a run folder, or by the file itself. */
    static Path modelFile(Path run) {
        return Files.isDirectory(run) ? run.resolve("model.pfold") : run;
    }
}
