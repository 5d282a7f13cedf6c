package io.pfold.cli;

import io.pfold.Pick;
import io.pfold.Resources;
import io.pfold.TrajectoryFiles;
import io.pfold.cli.simulate.SimulateJob;
import io.pfold.cli.terminal.Flags;
import io.pfold.cli.terminal.ResultPrinter;
import io.pfold.report.FrameFormat;
import io.pfold.rounds.Round;
import io.pfold.rounds.Rounds;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "enrich",
        description = "Simulate, fit and pick new starts, in rounds, until the rate is known.",
        footer = {
            "",
            "Example:",
            "  pfold enrich radial --set start=states --set barrier=8 --out rounds",
            "With your own engine:",
            "  pfold enrich command --start a.gro --start b.gro --runs 100 --out rounds \\",
            "      --state-a 'distance(5,17) < 0.4' --state-b 'distance(5,17) > 0.9' \\",
            "      -- ./shoot {start} {output} {seed}"
        })
final class EnrichCommand implements Runnable {

    @Parameters(index = "0", paramLabel = "SIMULATOR", description = "command, or another that 'pfold plugins' lists.")
    String simulator = "";

    @Parameters(
            index = "1..*",
            paramLabel = "COMMAND",
            description = "After --, the program to run for each start. {start}, {folder}, {output}, {seed} and"
                    + " {frames} in its arguments are filled in.")
    List<String> command = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the rounds.")
    Path out = Path.of("");

    @Option(names = "--resume", description = "Go on from what that folder holds.")
    boolean resume;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A parameter of the simulator. May be repeated.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--start", paramLabel = "FILE", description = "Frames for the first round's runs. May be repeated.")
    List<String> starts = new ArrayList<>();

    @Option(names = "--data", paramLabel = "FILE", description = "Trajectories that you have already. May be repeated.")
    List<String> data = new ArrayList<>();

    @Option(names = "--top", paramLabel = "FILE", description = "The topology. Default: the first start.")
    @Nullable
    String topology;

    @Option(names = "--read", paramLabel = "KEY=VALUE", description = "An option for the reader. May be repeated.")
    Map<String, String> readOptions = new LinkedHashMap<>();

    @Option(names = "--runs", paramLabel = "N", description = "Runs a round. Default: 100 of a command, else 10000.")
    @Nullable
    Integer runs;

    @Option(names = "--frames", paramLabel = "N", description = "Frames in each, the start included. Default: 11.")
    int frames = SimulateJob.DEFAULT_FRAMES;

    @Option(names = "--rounds", paramLabel = "N", description = "Stop after at most this many. Default: 10.")
    int rounds = 10;

    @Option(
            names = "--interval",
            paramLabel = "FACTOR",
            description = "Stop once the verdict is good and the ends of the flux's 95%% interval are within this"
                    + " factor. Default: 1.5.")
    double interval = 1.5;

    @Option(names = "--pick", paramLabel = "NAME", description = "As in 'pfold seeds'. Default: mixed.")
    Pick pick = Pick.MIXED;

    @Option(names = "--structures", paramLabel = "FORMAT", description = "Of {start}: gro, pdb or npy.")
    @Nullable
    FrameFormat structures;

    @Option(names = "--jobs", paramLabel = "N", description = "Runs at a time. Default: as many as --threads.")
    @Nullable
    Integer jobs;

    @Mixin
    StateOptions states;

    @Mixin
    CvOptions cvs;

    @Mixin
    FitOptions fit;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            Rounds planned = plan(call);
            List<Round> made = resume ? planned.resume(out) : planned.run(out);
            String ending = made.get(made.size() - 1).reached()
                    ? "The goal is reached."
                    : "The goal is not reached: go on with --resume and more --rounds.";
            call.console().result("%s The rounds are shown in %s", ending, out.resolve("report.html"));
        }
    }

    private Rounds plan(Invocation call) {
        Rounds planned = new Rounds(simulator, input(call.resources()))
                .withStarts(starts)
                .withEstimator(fit.estimator(call, cvs, common.seed))
                .withFrames(frames)
                .withPick(pick)
                .withSeed(common.seed)
                .withLimit(rounds)
                .withInterval(interval)
                .withTerms(Flags::of)
                .withWording(Flags::reword)
                .withListeners(
                        result -> new ResultPrinter(call.console()).print(result, out.resolve("run")),
                        round -> call.console().result("%s%n", round));
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            planned = planned.withParameter(parameter.getKey(), parameter.getValue());
        }
        planned = command.isEmpty() ? planned : planned.withCommand(command);
        planned = runs == null ? planned : planned.withRuns(runs);
        planned = jobs == null ? planned : planned.withJobs(jobs);
        return structures == null ? planned : planned.withStructures(structures);
    }

    private TrajectoryFiles input(Resources resources) {
        if (states.labels != null) {
            throw new InputException(
                    "--labels cannot cover runs that are yet to be made. Give --state-a and --state-b.");
        }
        FileOptions files = new FileOptions();
        files.sources = data;
        files.topology = topology;
        files.options = readOptions;
        return StateOptions.apply(cvs.applyTo(files.files(resources)), states.a, states.b, null);
    }
}
