package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartWeightsCommandTest {
    private static final int RUNS = 600;

    @TempDir
    Path folder;

    @BeforeEach
    void simulate() {
        Cli.run("simulate", "double-well", "--trajectories", RUNS, "--out", folder)
                .succeeds();
    }

    @Test
    void aBiasInEitherUnitGivesEachRunItsWeight() throws IOException {
        Path bias = Files.writeString(
                folder.resolve("bias.txt"),
                IntStream.range(0, RUNS)
                        .mapToObj(run -> run == 1 ? "1\n" : "0\n")
                        .collect(Collectors.joining()));
        for (String unit : new String[] {"kj/mol", "kcal/mol"}) {
            fit("--start-bias", bias, "--temperature", 300, "--energy-unit", unit)
                    .succeeds();
            float[] weights = Cli.floats(folder.resolve("run/weights.npy"));
            double kt = unit.equals("kj/mol") ? 2.4943 : 0.59616;
            assertThat((double) weights[weights.length / RUNS] / weights[0])
                    .isCloseTo(Math.exp(1 / kt), withinPercentage(0.1));
        }
        assertThat(Cli.json(folder.resolve("run/summary.json"))
                        .get("weights_from")
                        .asText())
                .isEqualTo("given");
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Path two = Files.writeString(folder.resolve("two.txt"), "1\n2\n");
        fit("--start-weights", two).isRefused("2 start weights for 600");
        fit("--start-bias", two).isRefused("--temperature");
        fit("--start-weights", Files.writeString(folder.resolve("energies.txt"), "1\n-2\n"))
                .isRefused("energies.txt", "bias");
        fit("--start-weights", Files.writeString(folder.resolve("commas.txt"), "0,5\n0,25\n"))
                .isRefused("commas.txt", "decimal points");
        fit("--start-weights", folder.resolve("absent.txt")).isRefused("absent.txt");
    }

    private Cli fit(Object... flags) {
        Stream<Object> usual = Stream.of(
                "committor",
                folder.resolve("x.npy"),
                "--labels",
                folder.resolve("labels.npy"),
                "--out",
                folder.resolve("run"),
                "--overwrite");
        return Cli.run(Stream.concat(usual, Stream.of(flags)).toArray());
    }
}
