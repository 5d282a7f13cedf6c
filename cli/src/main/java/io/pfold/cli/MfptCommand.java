package io.pfold.cli;

import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.job.MfptJob;
import io.pfold.cli.job.Start;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import io.pfold.core.input.InputSettings;
import io.pfold.spi.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "mfpt",
        description = "Find each frame's mean first passage time to state A.",
        footer = {
            "",
            "Example:",
            "  pfold simulate double-well --out data",
            "  pfold mfpt data/x.npy --state-a 'c1 < -1' --dt 0.01 --out run",
            "With uneven times in the second column:",
            "  pfold mfpt x.npy --time-column c2 --state-a 'c1 < -1' --out run"
        })
final class MfptCommand implements Runnable {
    @Option(names = "--state-a", paramLabel = "EXPR", description = "The condition for state A, such as 'x < -1'.")
    @Nullable
    String stateA;

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "In place of a condition, one number for each frame: 1 in A, and 0 or 2 outside.")
    @Nullable
    String labels;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    @Mixin
    StepOptions steps;

    @Mixin
    StartOptions start;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        if (stateA == null && labels == null) {
            throw new InputException("No state is given. Give --state-a, as in --state-a 'c1 < -1', or --labels.");
        }
        try (Environment environment = common.open()) {
            InputSettings given = input.settings(new InputSettings.States(stateA, null, labels));
            InputSettings settings = given.with(given.timing().allowingUneven());
            FitSettings usual = FitSettings.DEFAULTS;
            MfptJob job = new MfptJob(
                    environment,
                    steps.settings(
                            Goal.MFPT,
                            usual.recipe(),
                            usual.equations(),
                            settings.timing().lag(),
                            environment.seed()));
            Start from = start.open(environment, output);
            RunFolder folder = RunFolder.claim(output.out, output.overwrite || start.resume);
            job.run(Dataset.read(environment, settings), folder, from);
        }
    }
}
