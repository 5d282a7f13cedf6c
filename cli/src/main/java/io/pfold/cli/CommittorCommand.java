package io.pfold.cli;

import io.pfold.cli.job.CommittorJob;
import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.job.ModesJob;
import io.pfold.cli.job.Start;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.input.InputSettings;
import io.pfold.core.modes.ModeSettings;
import io.pfold.spi.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "committor",
        description = "Find each frame's probability of reaching state B before state A.",
        footer = {
            "",
            "Example:",
            "  pfold simulate radial --trajectories 10000 --out data",
            "  pfold committor data/x.npy --labels data/labels.npy --dt 0.1 --out run",
            "With your own coordinates:",
            "  pfold committor md.xtc --top md.gro --out run \\",
            "      --state-a 'distance(5,17) < 0.4' --state-b 'distance(5,17) > 0.9'"
        })
final class CommittorCommand implements Runnable {
    @Mixin
    StateOptions states;

    @Option(
            names = "--states",
            paramLabel = "auto",
            description = "In place of conditions or labels, take the two basins of the slowest process.")
    @Nullable
    String suggested;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    @Mixin
    FitOptions fit;

    @Mixin
    AnalysisOptions analysis;

    @Option(names = "--fit-only", description = "Stop after the fit: no rates, verdict or report.")
    boolean fitOnly;

    @Mixin
    StartOptions start;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Environment environment = common.open()) {
            InputSettings settings = input.settings(suggested == null ? states.both() : noStates(suggested));
            FitSettings fitting = fit.settings(settings.timing().lag(), environment.seed(), analysis.equilibrium);
            CommittorJob job = new CommittorJob(environment, fitting, analysis.job(), fitOnly);
            Start from = start.open(environment, output);
            RunFolder folder = RunFolder.claim(output.out, output.overwrite || start.resume);
            Dataset data = Dataset.read(environment, settings);
            if (suggested != null) {
                ModeSettings slowest = new ModeSettings(
                        1, "auto", fitting.lag(), 0, fitting.seed(), fitting.basis(), analysis.equilibrium);
                data = new ModesJob(environment, slowest).label(data, folder);
            }
            job.run(data, folder, from);
        }
    }

    private InputSettings.States noStates(String asked) {
        if (!asked.equals("auto") || !states.any().equals(InputSettings.States.NONE)) {
            throw new InputException(
                    "--states takes only 'auto', and goes without --state-a, --state-b and --labels. Give one or the other.");
        }
        return InputSettings.States.NONE;
    }
}
