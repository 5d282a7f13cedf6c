package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.Resources;
import io.pfold.cli.simulate.DemoJob;
import io.pfold.cli.simulate.ScratchFolder;
import io.pfold.cli.terminal.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class DemoTest {
    @Test
    void aTenthOfTheDemoPrintsTheErrorOfItsFilesAndLeavesNothing() throws IOException {
        StringWriter text = new StringWriter();
        Console console = new Console(new PrintWriter(text), new PrintWriter(text), true);
        Path folder;
        try (ScratchFolder scratch = new ScratchFolder()) {
            folder = scratch.path();
            new DemoJob(new Resources(), 1, console, 9091).run(folder, false);
            float[] fitted = Cli.floats(folder.resolve("committor.npy"));
            float[] exact = Cli.floats(folder.resolve("exact.npy"));
            float[] labels = Cli.floats(folder.resolve("labels.npy"));
            double error = Math.sqrt(IntStream.range(0, fitted.length)
                    .filter(i -> labels[i] == 0)
                    .mapToDouble(i -> Math.pow(fitted[i] - exact[i], 2))
                    .average()
                    .orElseThrow());
            assertThat(error).isLessThan(0.02);
            assertThat(text.toString()).contains(String.format(Locale.ROOT, "A and B: %.4f", error), "flux: 0.001186");
        }
        assertThat(folder).doesNotExist();
    }

    @Test
    void aFolderInUseIsRefused(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("x.npy"), "mine");
        Cli.run("demo", "--out", folder).isRefused("--overwrite");
        assertThat(folder.resolve("x.npy")).hasContent("mine");
    }
}
