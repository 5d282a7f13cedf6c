package io.pfold.cli;

import io.pfold.cli.job.Environment;
import io.pfold.cli.job.FeaturesJob;
import io.pfold.core.input.InputSettings;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "features",
        description = "Write the CVs that a fit would see, one row for each frame.",
        footer = {
            "",
            "Example:",
            "  pfold simulate radial --trajectories 100 --out data",
            "  pfold features data/x.npy --cv c1 --cv 'sqrt(c1^2 + c2^2)' --out cvs.csv"
        })
final class FeaturesCommand implements Runnable {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "An .npy or .csv file to write.")
    Path out = Path.of("");

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    boolean overwrite;

    @Mixin
    InputOptions input;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Environment environment = common.open()) {
            new FeaturesJob(environment, out, overwrite).run(input.settings(InputSettings.States.NONE));
        }
    }
}
