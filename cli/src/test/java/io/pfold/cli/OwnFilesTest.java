package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.report.RunFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run touches only what pfold wrote, and changes that as a whole. */
class OwnFilesTest {
    @TempDir
    Path folder;

    private Path run;

    @BeforeEach
    void simulate() {
        Cli.run("simulate", "double-well", "--trajectories", 400, "--out", folder)
                .succeeds();
        run = folder.resolve("run");
    }

    private Cli fit(Object... flags) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "committor",
                                folder.resolve("x.npy"),
                                "--labels",
                                folder.resolve("labels.npy"),
                                "--out",
                                run),
                        Stream.of(flags))
                .toArray());
    }

    @Test
    void aUsersFileWithTheNameOfAResultIsLeftAlone() throws IOException {
        fit("--fit-only").succeeds();
        Path own = Files.writeString(run.resolve("weights.npy"), "mine");

        fit("--overwrite").isRefused("weights.npy", "never replaced");

        assertThat(own).hasContent("mine");
    }

    @Test
    void resumingDropsNoResultUnlessOverwritingIsAllowed() {
        fit().succeeds();

        fit("--resume", "--fit-only").isRefused("report.html", "--overwrite");
        assertThat(run.resolve("report.html")).exists();

        fit("--resume", "--fit-only", "--overwrite").succeeds();
        assertThat(run.toFile().list())
                .containsExactlyInAnyOrder("checkpoint.pfold", "committor.npy", "model.pfold", "summary.json");
    }

    @Test
    void aMoveThatACrashCutShortIsFinishedByTheNextRun() throws IOException {
        fit().succeeds();
        Path ready = Files.createDirectory(run.resolve(".pfold-ready"));
        for (String name : List.of("summary.json", "report.html")) {
            Files.move(run.resolve(name), ready.resolve(name));
        }

        RunFolder claimed = RunFolder.resume(run, false);
        claimed.checkpoint();
        claimed.close();

        assertThat(run.toFile().list()).contains("summary.json", "report.html").noneMatch(name -> name.startsWith("."));
    }

    @Test
    void aFailedWriteToStandardOutputFails() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();

        assertThat(Main.run(
                        closed,
                        new PrintWriter(new StringWriter()),
                        "info",
                        folder.resolve("x.npy").toString()))
                .isEqualTo(1);
    }

    @Test
    void aCvThatIsLeftOutIsNamed() {
        assertThat(fit("--fit-only", "--cv", "c1", "--cv", "c1+100000")
                        .succeeds()
                        .err())
                .contains("left out: c1+100000");
    }
}
