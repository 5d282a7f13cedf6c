package io.pfold.cli;

import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.job.ModesJob;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.input.InputSettings;
import io.pfold.core.modes.ModeSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "modes",
        description = "Find the slowest processes, their times, and states to fit a committor between.",
        footer = {
            "",
            "Example:",
            "  pfold simulate three-well --trajectories 20000 --out data",
            "  pfold modes data/x.npy --dt 0.02 --count 2 --out slow",
            "  pfold committor data/x.npy --dt 0.02 --labels slow/states.npy --out run"
        })
final class ModesCommand implements Runnable {
    @Option(names = "--count", paramLabel = "N", description = "How many modes to find, up to 10. Default: 2.")
    int count = ModeSettings.DEFAULT_COUNT;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    @Option(
            names = "--recipe",
            paramLabel = "NAME",
            description = "auto (the default), which is stable, or left or right: the published eigenproblems.")
    String recipe = FitSettings.DEFAULTS.recipe();

    @Option(names = "--iterations", paramLabel = "N", description = "Stop after at most this many.")
    @Nullable
    Integer iterations;

    @Option(names = "--basis", paramLabel = "NAME", description = "The basis family. Default: chebyshev.")
    String basis = FitSettings.DEFAULTS.basis();

    @Option(names = "--equilibrium", description = "Assert that the trajectories sample equilibrium.")
    boolean equilibrium;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Environment environment = common.open()) {
            InputSettings settings = input.settings(InputSettings.States.NONE);
            ModesJob job = new ModesJob(
                    environment,
                    new ModeSettings(
                            count,
                            recipe,
                            settings.timing().lag(),
                            StepOptions.limit(iterations),
                            environment.seed(),
                            basis,
                            equilibrium));
            RunFolder folder = output.claim();
            job.run(Dataset.read(environment, settings), folder);
        }
    }
}
