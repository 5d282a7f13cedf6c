package io.pfold.cli;

import io.pfold.CommittorEstimator;
import io.pfold.TimeSeries;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import io.pfold.report.RunFolder;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Give the rates and the verdict for a coordinate made elsewhere.",
        footer = {
            "",
            "Example:",
            "  pfold simulate radial --trajectories 10000 --out data",
            "  pfold analyze data/x.npy --labels data/labels.npy --rc data/exact.npy --dt 0.1 --out run"
        })
final class AnalyzeCommand implements Runnable {
    @Option(
            names = "--rc",
            paramLabel = "FILE",
            required = true,
            description = "The coordinate: one number for each frame, in input order.")
    String coordinate = "";

    @Option(
            names = "--calibrate",
            description = "Judge the best function of the coordinate, as is always done unless it runs from 0 to 1.")
    boolean calibrate;

    @Mixin
    StateOptions states;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    @Mixin
    AnalysisOptions analysis;

    @Mixin
    MapOptions map;

    @Mixin
    DynamicsOptions dynamics;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            TrajectoryFiles files = states.both(analysis.applyTo(map.applyTo(input.files(call.fitting()))));
            CommittorEstimator estimator = analysis.applyTo(
                    call.console(),
                    new CommittorEstimator().withLag(input.cvs.lag).withSeed(common.seed));
            RunFolder folder =
                    output.claim().protect(List.of(Path.of(coordinate))).protect(analysis.files());
            try (Trajectories data = dynamics.read(files)) {
                call.finish(
                        analysis.runs
                                .bias(data)
                                .map(estimator::withBias)
                                .orElse(estimator)
                                .analyze(data, TimeSeries.file(coordinate), calibrate),
                        folder);
            }
        }
    }
}
