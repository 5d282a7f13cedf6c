package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models and checkpoints of format 2, in the run folders of the release that brought it. Never write them again. */
class StoredFormatTwoTest {
    private static final Path STORED = Path.of("src/test/resources/format-2");
    private static final Path FRAMES = STORED.resolve("x.npy");
    private static final Path LABELS = STORED.resolve("labels.npy");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"run,committor.npy", "paper,committor.npy", "mfpt,mfpt.npy", "modes,modes.npy"})
    void aModelGivesItsStoredValues(String run, String values) throws IOException {
        Cli.run("apply", STORED.resolve(run), FRAMES, "--labels", LABELS, "--backend=scalar", "--out", folder)
                .succeeds();
        assertThat(Cli.floats(folder.resolve(values)))
                .containsExactly(Cli.floats(STORED.resolve(run).resolve(values)), within(1e-4f));
    }

    @ParameterizedTest
    @CsvSource({"run,committor,--recipe=auto", "paper,committor,--recipe=paper --iterations=3", "mfpt,mfpt,--lag=1"})
    void aCheckpointGoesOnInItsOwnFolder(String run, String command, String flags) throws IOException {
        Stream<Object> usual =
                Stream.of(command, FRAMES, "--labels", LABELS, "--backend=scalar", "--resume", "--out", copyOf(run));
        assertThat(Cli.run(Stream.concat(usual, Stream.of(flags.split(" "))).toArray())
                        .succeeds()
                        .err())
                .contains("Resuming after iteration");
        assertThat(Cli.floats(folder.resolve(run).resolve(command + ".npy")))
                .containsExactly(Cli.floats(STORED.resolve(run).resolve(command + ".npy")), within(1e-4f));
    }

    @Test
    void aRunFolderGivesSeeds() throws IOException {
        Cli.run("seeds", STORED.resolve("run"), "--inputs", STORED, "--count", 5, "--out", folder)
                .succeeds();
        assertThat(Files.readAllLines(folder.resolve("seeds.csv"))).hasSize(6);
    }

    @Test
    void theFilesOfANetworkAreKnownAndReplaced() throws IOException {
        Path run = copyOf("network");
        Cli.run("committor", FRAMES, "--labels", LABELS, "--fit-only", "--overwrite", "--out", run)
                .succeeds();
        assertThat(run.resolve("committors.npy")).doesNotExist();
    }

    @Test
    void theRoundsGoOn() throws IOException {
        Path rounds = copyOf("enrich");
        Cli.run("enrich", "double-well", "--runs=60", "--rounds=2", "--resume", "--out", rounds)
                .succeeds();
        assertThat(Cli.json(rounds.resolve("summary.json")).get("trajectories").asInt())
                .isEqualTo(120);
    }

    private Path copyOf(String name) throws IOException {
        try (Stream<Path> files = Files.walk(STORED.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(STORED.relativize(file).toString()));
            }
        }
        return folder.resolve(name);
    }
}
