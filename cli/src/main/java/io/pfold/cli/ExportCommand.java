package io.pfold.cli;

import io.pfold.Model;
import io.pfold.PlumedInput;
import io.pfold.cli.terminal.Console;
import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.OutputFolder;
import io.pfold.spi.Spelling;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write a fitted model as PLUMED input.",
        footer = {
            "",
            "Example:",
            "  pfold simulate radial --set dim=3 --trajectories 10000 --out data",
            "  pfold committor data/x.npy --labels data/labels.npy --dt 0.1 --out run",
            "  pfold export run --out plumed.dat",
            "Then, for a model of your own coordinates:",
            "  plumed driver --plumed plumed.dat --ixtc md.xtc"
        })
final class ExportCommand implements Runnable {
    @Parameters(paramLabel = "RUN", description = "A run folder, or its model.pfold.")
    Path run = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
    Path out = Path.of("");

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    boolean overwrite;

    @Option(names = "--without-states", description = "Leave out the conditions that set 0 in A and 1 in B.")
    boolean withoutStates;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            OutputFolder.requireFreeFile(out, overwrite, List.of(StartOptions.modelFile(run)));
            PlumedInput export = Model.load(run, call.resources()).toPlumed(!withoutStates);
            AtomicFile.writeText(out, writer -> writer.write(export.text()));
            Console console = call.console();
            if (!export.knowsStates() && !withoutStates) {
                console.warn("The model was fitted with --labels, so PLUMED cannot tell A and B from the rest."
                        + " The fit never saw values inside them.");
            }
            if (!export.given().isEmpty()) {
                console.note("The model was fitted on a table. Your PLUMED input must define its columns first: "
                        + Spelling.list(export.given()) + ".");
            }
            console.result("Wrote %,d PLUMED actions to %s", export.actions(), out);
        }
    }
}
