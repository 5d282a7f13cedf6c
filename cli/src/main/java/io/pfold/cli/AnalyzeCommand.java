package io.pfold.cli;

import io.pfold.cli.job.AnalyzeJob;
import io.pfold.cli.job.Environment;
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
    CommonOptions common;

    @Override
    public void run() {
        try (Environment environment = common.open()) {
            new AnalyzeJob(environment, analysis.job(), coordinate, calibrate)
                    .run(input.settings(states.both()), output.claim());
        }
    }
}
