package io.pfold.cli;

import io.pfold.Checkpointing;
import io.pfold.CommittorEstimator;
import io.pfold.Model;
import io.pfold.ModesEstimator;
import io.pfold.ModesResult;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import io.pfold.cli.terminal.ResultPrinter;
import io.pfold.report.RunFolder;
import io.pfold.spi.BasisFamily;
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
    MapOptions map;

    @Mixin
    StartOptions start;

    @Mixin
    DynamicsOptions dynamics;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            TrajectoryFiles files = withStates(analysis.applyTo(map.applyTo(input.files(call.fitting()))));
            CommittorEstimator estimator = analysis.applyTo(call.console(), fit.estimator(call, input.cvs, common.seed))
                    .withFitOnly(fitOnly);
            Model earlier = start.model(call.resources());
            estimator = earlier == null ? estimator : estimator.withStartFrom(earlier);
            try (RunFolder folder = start.claim(output, call.console()).protect(analysis.files());
                    Trajectories read = dynamics.vouchFor(start.read(files, output))) {
                Checkpointing checkpoint = folder.protect(read.inputFiles()).checkpoint();
                Trajectories data = suggested == null ? read : suggestStates(read, call, folder);
                call.finish(
                        analysis.runs
                                .bias(data)
                                .map(estimator::withBias)
                                .orElse(estimator)
                                .withCheckpoint(checkpoint)
                                .fit(data),
                        folder);
            }
        }
    }

    private TrajectoryFiles withStates(TrajectoryFiles files) {
        if (suggested != null
                && (!suggested.equals("auto") || states.a != null || states.b != null || states.labels != null)) {
            throw new InputException(
                    "--states takes only 'auto', and goes without --state-a, --state-b and --labels. Give one or the other.");
        }
        return suggested == null ? states.both(files) : files;
    }

    private Trajectories suggestStates(Trajectories data, Invocation call, RunFolder folder) {
        ModesResult slowest = new ModesEstimator()
                .withCount(1)
                .withLag(input.cvs.lag)
                .withSeed(common.seed)
                .withEquilibrium(analysis.runs.equilibrium)
                .withBasis(call.resources().plugin(BasisFamily.class, fit.steps.basis))
                .fit(data);
        Trajectories labelled = slowest.labelled(folder.path().resolve("states.npy"));
        new ResultPrinter(call.console()).printSuggestion(slowest);
        folder.writeStates(slowest);
        return labelled;
    }
}
