package io.pfold.cli;

import io.pfold.cli.simulate.DemoJob;
import io.pfold.cli.simulate.ScratchFolder;
import io.pfold.cli.simulate.SimulateJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Simulate the paper's million-frame example, fit it, and compare with the exact answer.",
        footer = {"", "Example:", "  pfold demo --out demo"})
final class DemoCommand implements Callable<Integer> {
    @Option(names = "--out", paramLabel = "DIR", description = "Keep the data and results here (about 220 MB).")
    @Nullable
    Path out;

    @Option(names = "--overwrite", description = "Replace earlier results in that folder.")
    boolean overwrite;

    @Mixin
    CommonOptions common;

    @Override
    public Integer call() throws IOException {
        try (Invocation call = common.open()) {
            DemoJob demo = new DemoJob(
                    call.fitting(),
                    common.seed,
                    call.console(),
                    SimulateJob.defaultTrajectories(SimulateJob.DEFAULT_FRAMES));
            if (out != null) {
                demo.run(out, overwrite);
            } else {
                try (ScratchFolder scratch = new ScratchFolder()) {
                    demo.run(scratch.path(), false);
                }
                call.console().result("That folder has been removed. Add --out DIR to keep the files.");
            }
        }
        return ExitCode.OK;
    }
}
