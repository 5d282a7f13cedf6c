package io.pfold.cli;

import io.pfold.cli.output.RunFolder;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flags of a command that fills a folder. */
public final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path out = Path.of("");

    @Option(names = "--overwrite", description = "Replace earlier results in that folder.")
    boolean overwrite;

    public RunFolder claim() {
        return RunFolder.claim(out, overwrite);
    }
}
