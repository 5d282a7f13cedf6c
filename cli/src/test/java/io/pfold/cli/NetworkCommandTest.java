package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkCommandTest {
    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void writeTrajectory() throws IOException {
        input = Molecule.wander(6000, 1).write(folder.resolve("md.xyz"));
    }

    @Test
    void theRatesOfALongRunAgreeWithItsCounts() throws IOException {
        Cli run = network(
                        "--state",
                        "a & b=distance(1,5) < 0.42",
                        "--state",
                        "mid=0.48 < distance(1,5) < 0.5",
                        "--state",
                        "long = distance(1,5) >= 0.55")
                .succeeds();

        JsonNode summary = Cli.json(folder.resolve("run/summary.json"));
        assertThat(summary.get("states")).map(JsonNode::asText).containsExactly("a & b", "mid", "long");
        for (String link : List.of("/0/1", "/1/0", "/1/2", "/2/1")) {
            JsonNode rate = summary.at("/rates" + link);
            assertThat(summary.at("/counted/rates" + link).asDouble())
                    .isBetween(rate.get("low").asDouble(), rate.get("high").asDouble());
        }
        assertThat(run.out()).contains("a & b - mid - long");
        assertThat(Cli.floats(folder.resolve("run/committors.npy"))).hasSize(3 * 6000);
        assertThat(folder.resolve("run/report.html")).content().contains("<svg", ">a &amp; b</text>");
        assertThat(folder.resolve("run/frames-state-2.pdb")).content().contains("MODEL        2");
    }

    @Test
    void badStatesAreNamed() throws IOException {
        network().isRefused("--state NAME=EXPR");
        network("--state", "distance(1,5) <= 0.4", "--state", "b=distance(1,5) > 0.5")
                .isRefused("a name and a condition");
        network("--state", "a=distance(1,5) < 0.4").isRefused("2 to 10");
        network("--state", "a=distance(1,5) < 0.5", "--state", "b=distance(1,5) > 0.4")
                .isRefused("both a and b");
        network("--state", "a=distance(1,5) < 0.5", "--state", "far=distance(1,5) > 9")
                .isRefused("State far is empty");
        Path labels = Files.writeString(folder.resolve("labels.txt"), "1\n0\n2.5\n".repeat(2000));
        network("--labels", labels).isRefused("labels.txt", "whole number");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void aCommittorsStructuresAreReplacedWithItsResult() throws IOException {
        Cli.run(
                        "committor",
                        input,
                        "--state-a",
                        Molecule.STATE_A,
                        "--state-b",
                        Molecule.STATE_B,
                        "--map",
                        "distance(1,5)",
                        "angle(1,2,3)",
                        "--out",
                        folder.resolve("run"))
                .succeeds();
        assertThat(Cli.json(folder.resolve("run/summary.json")).at("/map/1").asText())
                .isEqualTo("angle(1,2,3)");
        assertThat(folder.resolve("run/frames.csv")).content().contains("transition-state-1");

        network("--state", "a=distance(1,5) < 0.42", "--state", "b=distance(1,5) > 0.55", "--overwrite")
                .succeeds();

        assertThat(folder.resolve("run/frames-transition-state-1.pdb")).doesNotExist();
    }

    private Cli network(Object... flags) {
        return Cli.run(Stream.concat(
                        Stream.of("network", input, "--cv", "distances", "--out", folder.resolve("run")),
                        Arrays.stream(flags))
                .toArray());
    }
}
