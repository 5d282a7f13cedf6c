package io.pfold.cli;

import io.pfold.AppliedResult;
import io.pfold.CompactModel;
import io.pfold.Model;
import io.pfold.Trajectories;
import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.OutputFolder;
import io.pfold.report.page.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compact",
        description = "Fit a model on few CVs to a full one, for a bias in PLUMED.",
        footer = {
            "",
            "Example:",
            "  pfold simulate radial --set dim=3 --trajectories 10000 --out data",
            "  pfold committor data/x.npy --labels data/labels.npy --dt 0.1 --out run",
            "  pfold compact run data/x.npy --labels data/labels.npy --keep 3 --out small.pfold",
            "  pfold export small.pfold --out plumed.dat"
        })
final class CompactCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "RUN", description = "A run folder, or its model.pfold.")
    Path run = Path.of("");

    @Mixin
    FileOptions files;

    @Option(names = "--keep", paramLabel = "N", description = "How many CVs to keep, for each mode. Default: 8.")
    int keep = 8;

    @Option(names = "--labels", paramLabel = "FILE", description = "The states. Default: the model's conditions.")
    @Nullable
    String labels;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file for the compact model.")
    Path out = Path.of("");

    @Option(names = "--overwrite", description = "Replace that file.")
    boolean overwrite;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            OutputFolder.requireFreeFile(out, overwrite, List.of(StartOptions.modelFile(run)));
            // FILE takes every word that is not a flag, and so RUN as well.
            files.sources = files.sources.subList(1, files.sources.size());
            AppliedResult applied = Model.load(run, call.resources())
                    .apply(StateOptions.apply(files.files(call.fitting()), null, null, labels));
            try (Trajectories data = applied.data()) {
                OutputFolder.refuseToReplace(out, data.inputFiles());
                CompactModel compact = applied.compact(keep);
                compact.model().save(out);
                call.console()
                        .result(
                                "The compact model takes %s.",
                                String.join(", ", compact.model().cvs()));
                call.console()
                        .result(
                                "Its RMS error against the full one, outside the states, is %s.",
                                compact.errors().stream()
                                        .map(error -> Figures.of(error, 2))
                                        .collect(Collectors.joining(", ")));
                call.console().result("It is in %s", out);
            } catch (IOException e) {
                throw AtomicFile.failure(out, e);
            }
        }
    }
}
