package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    @TempDir
    Path temp;

    private Cli simulate(String folder, String arguments) {
        Stream<Object> front = Stream.of("simulate", "--out", temp.resolve(folder));
        return Cli.run(Stream.concat(front, Stream.of(arguments.split(" ", -1))).toArray());
    }

    @Test
    void labelsAndExactValuesBelongToTheirFrames() throws IOException {
        Cli run = simulate("my data", "radial --set dim=3 --trajectories 1000").succeeds();
        Path out = temp.resolve("my data");
        assertThat(Files.readString(out.resolve("x.npy"), StandardCharsets.ISO_8859_1))
                .contains("(1000, 11, 3");
        float[] x = Cli.floats(out.resolve("x.npy"));
        float[] labels = Cli.floats(out.resolve("labels.npy"));
        float[] exact = Cli.floats(out.resolve("exact.npy"));
        assertThat(labels).hasSize(11_000).contains(0, 1, 2);
        for (int i = 0; i < labels.length; i++) {
            double radius = Math.hypot(x[3 * i], Math.hypot(x[3 * i + 1], x[3 * i + 2]));
            assertThat(labels[i]).isEqualTo(radius <= 2 ? 1 : radius >= 12 ? 2 : 0);
            assertThat(exact[i] > 0.5).isEqualTo(radius > 7);
            if (labels[i] != 0) {
                assertThat(exact[i]).isEqualTo(labels[i] - 1);
            }
        }
        JsonNode json = Cli.json(out.resolve("system.json"));
        assertThat(json.at("/format_version").asInt()).isOne();
        assertThat(json.at("/dt").asDouble()).isEqualTo(0.1);
        assertThat(json.at("/parameters/dim").asText()).isEqualTo("3");
        assertThat(json.at("/exact/flux").asDouble()).isCloseTo(0.001186, within(1e-6));
        assertThat(run.out()).contains("pfold committor '" + out.resolve("x.npy") + "' --labels", "--dt 0.1");
    }

    @Test
    void onlyTheSeedChangesTheBits() throws IOException {
        String system = "double-well --set dim=4 --set rotation=1 --trajectories 3000";
        simulate("one", system + " --threads 1").succeeds();
        simulate("five", system + " --threads 5").succeeds();
        simulate("other", system + " --seed 2").succeeds();
        for (String name : List.of("x.npy", "labels.npy", "exact.npy", "exact_mfpt.npy", "system.json")) {
            Path file = temp.resolve("one").resolve(name);
            assertThat(Files.mismatch(file, temp.resolve("five").resolve(name))).isNegative();
            assertThat(Files.mismatch(file, temp.resolve("other").resolve(name)))
                    .isNotNegative();
        }
    }

    @Test
    void aRunLongerThanABatchIsContinuous() throws IOException {
        Cli run = simulate("long", "double-well --set jitter=0.5 --frames 100000 --trajectories 1")
                .succeeds();
        float[] rows = Cli.floats(temp.resolve("long/x.npy"));
        double[] gaps = new double[99_999];
        Arrays.setAll(gaps, i -> rows[2 * i + 3] - rows[2 * i + 1]);
        assertThat(Arrays.stream(gaps).allMatch(gap -> gap > 0.0048 && gap < 0.0152))
                .isTrue();
        assertThat(run.out()).contains("--cv c1 --dt");
    }

    @Test
    void inertiaLeavesNoExactCommittorEvenFromAnEarlierRun() {
        simulate("out", "double-well --trajectories 2").succeeds();
        simulate("out", "double-well --trajectories 2").isRefused("--overwrite");
        Cli run = simulate("out", "double-well --trajectories 2 --set friction=1 --overwrite")
                .succeeds();
        assertThat(run.out()).contains("No exact committor");
        assertThat(temp.resolve("out").toFile().list()).containsExactlyInAnyOrder("x.npy", "labels.npy", "system.json");
    }

    @Test
    void badRequestsLeaveNothing() {
        simulate("out", "radiall").isRefused("radiall", "muller-brown");
        simulate("out", "radial --set dims=3").isRefused("dims", "barrier");
        simulate("out", "radial --set dim").isRefused("--set");
        simulate("out", "radial --frames 0").isRefused("--frames");
        simulate("out", "radial --trajectories -1").isRefused("--trajectories");
        simulate("out", "radial --frames 2000000000 --trajectories 2000000000").isRefused("room for");
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void pluginsListsTheSystemsAndTheirParameters() {
        assertThat(Cli.run("plugins").succeeds().out()).contains("simulator:", "two-channel", "temperature=15");
    }
}
