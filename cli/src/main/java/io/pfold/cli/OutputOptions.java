package io.pfold.cli;

import io.pfold.cli.terminal.Flags;
import io.pfold.report.RunFolder;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flags of a command that fills a folder. */
final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path out = Path.of("");

    @Option(names = "--overwrite", description = "Replace earlier results in that folder.")
    boolean overwrite;

    @Option(names = "--lengths", description = "Also write lengths.txt, with the frames of each trajectory.")
    boolean lengths;

    RunFolder claim() {
        return prepared(overwrite ? RunFolder.overwrite(out) : RunFolder.create(out));
    }

    RunFolder prepared(RunFolder folder) {
        return folder.withTerms(Flags::of).withWording(Flags::reword).withLengths(lengths);
    }
}
