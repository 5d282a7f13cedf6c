package io.pfold.cli;

import io.pfold.Pick;
import io.pfold.SeedPicker;
import io.pfold.Seeds;
import io.pfold.TimeSeries;
import io.pfold.cli.terminal.Flags;
import io.pfold.report.FrameFormat;
import io.pfold.report.StoredRun;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "seeds",
        description = "Pick the frames from which new runs would help most.",
        footer = {
            "",
            "Example:",
            "  pfold simulate radial --set dim=3 --trajectories 10000 --out data",
            "  pfold committor data/x.npy --labels data/labels.npy --dt 0.1 --out run",
            "  pfold seeds run --count 100 --out seeds"
        })
final class SeedsCommand implements Runnable {
    private static final int MOST_SEEDS = 1_000_000;

    @Parameters(paramLabel = "RUN", description = "A folder that 'pfold committor' or 'pfold analyze' filled.")
    Path run = Path.of("");

    @Option(names = "--count", required = true, paramLabel = "N", description = "How many.")
    int count;

    @Option(
            names = "--pick",
            paramLabel = "NAME",
            description = "even (the default): along the natural coordinate. weak: where the verdict found a fault or"
                    + " few pairs cross. mixed: even, but mostly where few cross. tsee: as published.")
    Pick pick = Pick.EVEN;

    @Option(names = "--structures", paramLabel = "FORMAT", description = "gro, pdb or npy. Default: to suit the input.")
    @Nullable
    FrameFormat structures;

    @Option(names = "--inputs", paramLabel = "DIR", description = "Where the run's input is, if it has moved.")
    @Nullable
    Path inputs;

    @Option(
            names = "--temperature",
            paramLabel = "KELVIN",
            description = "That of a biased run. The seeds then come with start_weights.txt, for --start-weights.")
    @Nullable
    Double kelvin;

    @Option(
            names = "--bias",
            paramLabel = "FILE",
            description = "The bias at each frame of that run. Default: the input's bias columns.")
    @Nullable
    String bias;

    @Option(
            names = "--energy-unit",
            paramLabel = "UNIT",
            description = "That of the bias: kj/mol, kcal/mol or ev. Default: as its header says, or else kj/mol.")
    @Nullable
    String energyUnit;

    @Mixin
    OutputOptions output;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            if (count < 1 || count > MOST_SEEDS) {
                throw new InputException("--count is " + count + ". Give a number from 1 to " + MOST_SEEDS + ".");
            }
            SeedPicker picker = new SeedPicker(count).withPick(pick).withSeed(common.seed);
            if (kelvin != null) {
                picker = picker.withBias(
                        bias == null
                                ? null
                                : TimeSeries.file(Path.of(bias).toAbsolutePath().toString()),
                        Flags.kilojoules(energyUnit),
                        kelvin);
            } else if (bias != null) {
                throw new InputException("--bias needs --temperature, that of the biased run in kelvin.");
            }
            Seeds seeds = StoredRun.open(run, inputs, call.fitting()).writeSeeds(picker, structures, output.claim());
            if (kelvin == null && pick != Pick.TSEE && !seeds.alongCommittor()) {
                call.console()
                        .note("The data do not link A and B yet, so the committor is no guide. The seeds lie along the"
                                + " way from A to B, most of them where the runs so far end.");
            }
            call.console().result("%s, are in %s", seeds, output.out);
        }
    }
}
