package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.pfold.Model;
import io.pfold.Resources;
import io.pfold.Trajectories;
import io.pfold.report.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Run folders of format 1. Never write them again: later versions must open these very files. */
class StoredRunTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");
    private static final Path FRAMES = STORED.resolve("x.npy");
    private static final Path LABELS = STORED.resolve("labels.npy");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"run", "paper"})
    void theModelGivesTheStoredCommittorAndScore(String name) throws IOException {
        Path run = STORED.resolve(name);
        Cli.run("apply", run, FRAMES, "--labels", LABELS, "--out", folder).succeeds();
        assertCommittorOf(run);
        JsonNode stored = Cli.json(run.resolve("summary.json"));
        JsonNode applied = Cli.json(folder.resolve("summary.json"));
        assertThat(stored.get("format_version").asInt()).isOne();
        assertThat(applied.get("dr2").asDouble()).isCloseTo(stored.get("dr2").asDouble(), within(1e-3));
        assertThat(applied.get("transitions")).isEqualTo(stored.get("transitions"));
    }

    @Test
    void theCheckpointIsResumed() throws IOException {
        Files.copy(STORED.resolve("paper/checkpoint.pfold"), folder.resolve("checkpoint.pfold"));
        assertThat(resume(3).err()).contains("Resuming after iteration 3");
        assertCommittorOf(STORED.resolve("paper"));
        resume(5);
        assertThat(Cli.json(folder.resolve("summary.json")).get("iterations").asInt())
                .isEqualTo(5);
    }

    @Test
    void aCheckpointAtALongerLagIsResumedThoughFramesAreNowCutDifferently() throws IOException {
        Walks walks = Walks.write(folder.resolve("walks.csv"), "noise", 1, 40_000, run -> 3);
        Path run = Files.createDirectory(folder.resolve("run"));
        Files.copy(STORED.resolve("lagged/checkpoint.pfold"), run.resolve("checkpoint.pfold"));
        assertThat(walks.run("committor", run, "--lag=8", "--iterations=1", "--fit-only", "--resume")
                        .succeeds()
                        .err())
                .contains("Resuming after iteration 1");
    }

    @Test
    void theRunFolderOpensInTheApi() {
        try (Trajectories data = StoredRun.open(STORED.resolve("run"), STORED, new Resources())
                .files()
                .read()) {
            assertThat(Model.load(STORED.resolve("run")).apply(data).clamped()).isZero();
        }
        Cli.run("seeds", STORED.resolve("run"), "--inputs", STORED, "--count", 5, "--out", folder)
                .succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mfpt", "modes"})
    void theOtherKindsOfModelGiveTheirStoredValues(String kind) throws IOException {
        Cli.run("apply", STORED.resolve(kind), FRAMES, "--labels", LABELS, "--out", folder)
                .succeeds();
        assertThat(Cli.floats(folder.resolve(kind + ".npy")))
                .containsExactly(Cli.floats(STORED.resolve(kind).resolve(kind + ".npy")), within(1e-3f));
    }

    private Cli resume(int iterations) {
        return Cli.run(
                        "committor",
                        FRAMES,
                        "--labels",
                        LABELS,
                        "--recipe",
                        "paper",
                        "--iterations",
                        iterations,
                        "--fit-only",
                        "--resume",
                        "--out",
                        folder)
                .succeeds();
    }

    private void assertCommittorOf(Path run) throws IOException {
        assertThat(Cli.floats(folder.resolve("committor.npy")))
                .containsExactly(Cli.floats(run.resolve("committor.npy")), within(1e-5f));
    }

    @Test
    void aCheckpointFromWhenTheDefaultWasDistancesAloneGoesOnWithThem() throws IOException {
        Path file = Molecule.wander(2000, 1).write(folder.resolve("zigzag.xyz"));
        List<Object> fit = List.of(
                "committor",
                file,
                "--state-a",
                Molecule.STATE_A,
                "--state-b",
                Molecule.STATE_B,
                "--iterations=1",
                "--fit-only",
                "--out",
                folder.resolve("run"));
        Cli.run(Stream.concat(fit.stream(), Stream.of("--cv=distances()")).toArray())
                .succeeds();
        assertThat(Cli.run(Stream.concat(fit.stream(), Stream.of("--resume")).toArray())
                        .succeeds()
                        .err())
                .contains("read it: distances().", "Resuming after iteration 1");
    }
}
