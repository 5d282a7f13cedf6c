package io.pfold.cli;

import io.pfold.ModesEstimator;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import io.pfold.report.RunFolder;
import io.pfold.spi.BasisFamily;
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
    int count = 2;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    @Option(
            names = "--recipe",
            paramLabel = "NAME",
            description = "auto (the default), which is stable, or left or right: the published eigenproblems.")
    String recipe = "auto";

    @Option(names = "--iterations", paramLabel = "N", description = "Stop after at most this many.")
    @Nullable
    Integer iterations;

    @Option(names = "--basis", paramLabel = "NAME", description = "The basis family. Default: chebyshev.")
    String basis = "chebyshev";

    @Option(names = "--equilibrium", description = "Assert that the trajectories sample equilibrium.")
    boolean equilibrium;

    @Mixin
    DynamicsOptions dynamics;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            TrajectoryFiles files = input.files(call.fitting());
            ModesEstimator estimator = new ModesEstimator()
                    .withCount(count)
                    .withRecipe(recipe)
                    .withLag(input.cvs.lag)
                    .withIterations(StepOptions.limit(iterations, call))
                    .withSeed(common.seed)
                    .withBasis(call.resources().plugin(BasisFamily.class, basis))
                    .withEquilibrium(equilibrium);
            RunFolder folder = output.claim();
            try (Trajectories data = dynamics.read(files)) {
                folder.protect(data.inputFiles());
                call.finish(estimator.fit(data), folder);
            }
        }
    }
}
