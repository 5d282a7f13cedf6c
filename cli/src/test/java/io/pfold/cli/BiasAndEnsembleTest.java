package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BiasAndEnsembleTest {
    @TempDir
    Path folder;

    /**
     * The file and its exact time come from {@code measure/weighted_ensemble.py --iterations 40 --barrier 2 --save}.
     */
    @Test
    void aWeightedEnsembleGivesItsTimeBesideItsOwnFlux() throws IOException {
        Cli cli = Cli.run(
                        "committor",
                        "src/test/resources/hdf5/west.h5",
                        "--state-a",
                        "c1 < -0.85",
                        "--state-b",
                        "c1 > 0.85",
                        "--out",
                        folder)
                .succeeds();

        JsonNode summary = Cli.json(folder.resolve("summary.json"));
        assertThat(1917.7)
                .isBetween(
                        summary.at("/mfpt_ab/low").asDouble(),
                        summary.at("/mfpt_ab/high").asDouble());
        assertThat(summary.at("/mfpt_ab/value").asDouble()).isBetween(1000.0, 3800.0);
        assertThat(summary.at("/flux/value").isNull()).isTrue();
        assertThat(cli.out()).contains("MFPT A->B", "by its recycled flux").doesNotContain("B->A   ");
        assertThat(cli.err()).contains("has not reached a steady state");
    }

    /** A fair walk, which is that in the potential −V once the bias V is added. So frames must weigh exp(V / RT). */
    @Test
    void aBiasedRunGivesNoRateButSeedsWithWeights() throws IOException {
        Random random = new Random(1);
        StringBuilder colvar = new StringBuilder("#! FIELDS time x opes.bias wall.bias\n");
        for (int t = 0, x = 5; t < 100_000; t++) {
            x = Math.max(0, Math.min(10, x + (random.nextBoolean() ? 1 : -1)));
            colvar.append(t + " " + x + " " + (x > 6 ? 2.4943 : 0) + " " + (x > 6 ? 2.4943 : 0) + "\n");
        }
        Path file = Files.writeString(folder.resolve("COLVAR"), colvar);
        Path run = folder.resolve("run");

        Cli biased = Cli.run("committor", file, "--state-a", "x < 1", "--state-b", "x > 9", "--out", run)
                .succeeds();

        assertThat(biased.out())
                .contains("opes.bias, wall.bias", "--bias-in-model")
                .doesNotContain("Verdict: good", "MFPT");
        assertThat(Cli.json(run.resolve("summary.json")).at("/mfpt_ab/value").isNull())
                .isTrue();

        Cli.run("seeds", run, "--count", 4000, "--temperature", 300, "--out", folder.resolve("seeds"))
                .succeeds();
        float[] rows = Cli.floats(folder.resolve("seeds/seeds.npy"));
        List<String> weights = Files.readAllLines(folder.resolve("seeds/start_weights.txt"));
        double[] bySide = new double[2];
        for (int k = 0; k < 4000; k++) {
            bySide[rows[4 * k + 1] > 6 ? 1 : 0] += Double.parseDouble(weights.get(k));
        }
        assertThat(bySide[1] / bySide[0]).isCloseTo(4 * Math.exp(2) / 7, withinPercentage(15));

        assertThat(Cli.run(
                                "committor",
                                file,
                                "--state-a",
                                "x < 1",
                                "--state-b",
                                "x > 9",
                                "--in-model=opes.bias",
                                "--bias-in-model",
                                "--out",
                                run,
                                "--overwrite")
                        .out())
                .contains("Verdict: good");
    }
}
