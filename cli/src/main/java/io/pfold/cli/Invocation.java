package io.pfold.cli;

import io.pfold.Resources;
import io.pfold.Result;
import io.pfold.cli.terminal.Console;
import io.pfold.cli.terminal.Interruption;
import io.pfold.cli.terminal.ResultPrinter;
import io.pfold.report.RunFolder;
import io.pfold.spi.Site;
import org.jspecify.annotations.Nullable;

/** One command while it runs: its terminal, what the library may use, and its answer to Ctrl-C. */
record Invocation(
        Console console, Resources local, @Nullable Site site, Interruption interruption) implements AutoCloseable {
    /** With the frames at the site, if there is one. */
    Resources resources() {
        return site == null ? local : local.withSite(site);
    }

    /** For a command that fits. A backend that cannot load fails here, before anything is read. */
    Resources fitting() {
        local.backend();
        return resources().withStop(interruption);
    }

    void finish(Result result, RunFolder folder) {
        folder.write(result);
        folder.warnings().forEach(console::warn);
        new ResultPrinter(console).print(result, folder.path());
    }

    @Override
    public void close() {
        console.clearProgress();
        interruption.close();
        local.closePlugins();
    }
}
