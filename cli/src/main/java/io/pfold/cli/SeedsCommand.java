package io.pfold.cli;

import io.pfold.cli.enrich.EnrichSettings;
import io.pfold.cli.enrich.SeedsJob;
import io.pfold.cli.job.Environment;
import io.pfold.cli.output.FrameFormat;
import io.pfold.core.seeds.Pick;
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

    @Mixin
    OutputOptions output;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        EnrichSettings.requireWithin("--count", count, 1, EnrichSettings.MOST_SEEDS);
        try (Environment environment = common.open()) {
            new SeedsJob(environment, run, inputs).run(pick, count, structures, output.claim());
        }
    }
}
