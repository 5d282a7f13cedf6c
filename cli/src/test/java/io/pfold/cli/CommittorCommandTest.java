package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommittorCommandTest {
    private static final int FRAMES = 40_000;
    private static final int LAST_SITE = 6;

    @TempDir
    Path folder;

    private final int[] sites = new int[FRAMES];
    private Path walk;
    private Path run;

    /** A fair walk on a line, whose committor between the ends is linear. */
    @BeforeEach
    void writeWalk() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("x\n0\n");
        for (int t = 1; t < FRAMES; t++) {
            sites[t] = Math.max(0, Math.min(LAST_SITE, sites[t - 1] + (random.nextBoolean() ? 1 : -1)));
            text.append(sites[t]).append('\n');
        }
        walk = Files.writeString(folder.resolve("walk.csv"), text);
        run = folder.resolve("run");
    }

    private Cli fit(Object... more) {
        Stream<Object> usual = Stream.of(
                "committor", walk, "--state-a", "x < 0.5", "--state-b", "x > 5.5", "--fit-only", "--out", run);
        return Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
    }

    @Test
    void writesTheCommittorOfEachFrameAndASummary() throws IOException {
        assertThat(fit("--dt", "2ps", "--seed", 7).succeeds().err()).contains("2 ps, from --dt");
        float[] committor = Cli.floats(run.resolve("committor.npy"));
        assertThat(committor).hasSize(FRAMES);
        for (int t = 0; t < FRAMES; t += 37) {
            assertThat(committor[t]).isCloseTo((float) sites[t] / LAST_SITE, within(0.03f));
        }
        JsonNode summary = Cli.json(run.resolve("summary.json"));
        assertThat(summary.get("frames").asLong()).isEqualTo(FRAMES);
        assertThat(summary.get("dt").asDouble()).isEqualTo(2);
        assertThat(summary.get("seed").asLong()).isEqualTo(7);
        assertThat(summary.get("backend").asText()).startsWith("vector");
        assertThat(summary.at("/inputs/files/0").asText()).isEqualTo(walk.toString());
    }

    @Test
    void givesTheSameBitsFromTheDiskCache() throws IOException {
        fit().succeeds();
        float[] inMemory = Cli.floats(run.resolve("committor.npy"));
        Path cache = Files.createDirectory(folder.resolve("cache"));
        for (String memory : new String[] {"0", "400k"}) {
            fit("--overwrite", "--memory", memory, "--cache", cache).succeeds();
            assertThat(Cli.floats(run.resolve("committor.npy"))).isEqualTo(inMemory);
        }
        assertThat(cache).isEmptyDirectory();
        assertThat(fit("--overwrite", "--memory", "0").err()).contains("cached on disk");
        fit("--overwrite", "--memory", "8").isRefused("--memory", "unit");
        fit("--overwrite", "--memory", "900t").isRefused("--memory", "-Xmx");
        fit("--overwrite", "--cache", walk).isRefused("--cache", walk.toString());
    }

    @Test
    void replacesEarlierResultsOnlyWhenAskedAndNeverAnInput() throws IOException {
        Path report = Files.writeString(Files.createDirectories(run).resolve("report.html"), "earlier");
        Files.writeString(
                run.resolve("summary.json"), "{\"format_version\": 1, \"files\": [\"report.html\", \"summary.json\"]}");
        Path notes = Files.writeString(run.resolve("notes.txt"), "mine");
        fit().isRefused("--overwrite");
        assertThat(report).hasContent("earlier");
        assertThat(fit("--overwrite", "--quiet").succeeds().err()).isEmpty();
        assertThat(report).doesNotExist();
        assertThat(notes).hasContent("mine");
        walk = Files.move(walk, run.resolve("profiles.csv"));
        fit("--overwrite").isRefused("is an input");
        assertThat(walk).exists();
    }

    @Test
    void badUsageNamesTheCauseAndLeavesNoFolder() {
        fit("--stirde", 2).isRefused("Did you mean --stride?");
        fit("--dt", "2 weeks").isRefused("--dt", "2ps");
        fit("--basis", "fourier").isRefused("chebyshev");
        fit("--format", "word").isRefused("npy");
        fit("--labels", walk).isRefused("one or the other");
        fit("--plugin", folder.resolve("absent.jar")).isRefused("absent.jar");
        fit("--threads", 0).isRefused("--threads");
        fit(folder.resolve("absent.csv")).isRefused("absent.csv");
        Cli.run("committor", walk, "--out", run).isRefused("--state-a");
        Cli.run("committor", walk, "--ouy", run).isRefused("Did you mean --out?");
        Cli.run("commitor").isRefused("Did you mean committor?");
        assertThat(run).doesNotExist();
        run = walk.resolve("run");
        fit().isRefused("is a file");
    }

    @Test
    @Tag("slow")
    void countsTheTransitionsOfAlanineDipeptide() throws IOException {
        Path data = Path.of(System.getProperty("pfold.shared", "absent"), "data", "ala2_implicit");
        assumeTrue(Files.isDirectory(data), "The alanine dipeptide data are not at " + data);
        String psi = "dihedral(7,9,15,17)";
        Cli.run(
                        "committor",
                        data + "/*.dcd",
                        "--top",
                        data.resolve("ala2.pdb"),
                        "--fit-only",
                        "--out",
                        run,
                        "--state-a",
                        psi + " > -50deg and " + psi + " < 10deg",
                        "--state-b",
                        psi + " > 120deg")
                .succeeds();
        // The counts are those of the data's README.
        JsonNode summary = Cli.json(run.resolve("summary.json"));
        assertThat(summary.at("/transitions/ab").asInt()).isEqualTo(82);
        assertThat(summary.at("/transitions/ba").asInt()).isEqualTo(84);
        assertThat(summary.get("dr2").asDouble()).isLessThan(1.2 * (82 + 84));
        assertThat(summary.get("dt").asDouble()).isEqualTo(1);
        assertThat(summary.get("backend").asText()).startsWith("vector");
    }
}
