package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.pfold.report.file.NpyWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rates of a real molecule, against the counts in the README of its data. */
@Tag("slow")
class AlanineRatesTest {
    private static final Path DATA = Path.of(System.getProperty("pfold.shared", "absent"), "data", "ala2_implicit");
    private static final Map<String, Double> COUNTED = Map.of("mfpt_ab", 493.0, "mfpt_ba", 471.0);
    private static final String PSI = "dihedral(7,9,15,17)";
    private static final int PIECE = 10;

    @TempDir
    Path folder;

    private float[] psi;

    @BeforeEach
    void readPsi() throws IOException {
        assumeTrue(Files.isDirectory(DATA), "The alanine dipeptide data are not at " + DATA);
        psi = features("--cv", PSI);
    }

    @Test
    void wholeRunsGiveTheCountedTimesAndRankDistancesThatFollowPsi() throws IOException {
        onRuns(
                "committor",
                "--state-a",
                "-50deg < " + PSI + " < 10deg",
                "--state-b",
                PSI + " > 120deg",
                "--out",
                folder.resolve("run"));
        JsonNode summary = Cli.json(folder.resolve("run/summary.json"));
        assertThat(summary.at("/verdict/status").asText()).isEqualTo("good");
        COUNTED.forEach((key, counted) -> {
            JsonNode time = summary.get(key);
            assertThat(time.get("value").asDouble()).as(key).isCloseTo(counted, withinPercentage(20));
            assertThat(counted)
                    .isBetween(time.get("low").asDouble(), time.get("high").asDouble());
            assertThat(summary.at("/counted/" + key).asDouble()).isCloseTo(counted, withinPercentage(0.2));
        });
        for (String best : summary.get("ranking").findValuesAsText("cv").subList(0, 3)) {
            assertThat(explainedByPsi(features("--cv", best))).as(best).isGreaterThan(0.6);
        }
    }

    @Test
    void piecesThatMostlyStartInAGiveTheSameTimes() throws IOException {
        float[] distances = features();
        int width = distances.length / psi.length;
        SplittableRandom random = new SplittableRandom(1);
        // Only the first file is a frame short of 10,000, so its last piece is left out and the rest start a frame
        // early.
        int[] starts = IntStream.concat(
                        IntStream.range(0, 999).map(piece -> piece * PIECE),
                        IntStream.range(1000, 8000).map(piece -> piece * PIECE - 1))
                .filter(start -> label(start) != 2 || random.nextInt(10) == 0)
                .toArray();
        Path x = folder.resolve("x.npy");
        Path labels = folder.resolve("labels.npy");
        try (NpyWriter frames = new NpyWriter(x, starts.length, PIECE, width);
                NpyWriter states = new NpyWriter(labels, starts.length, PIECE)) {
            for (int piece = 0; piece < starts.length; piece++) {
                int start = starts[piece];
                long at = (long) piece * PIECE;
                frames.write(
                        at * width,
                        Arrays.copyOfRange(distances, start * width, (start + PIECE) * width),
                        PIECE * width);
                states.write(
                        at,
                        IntStream.range(start, start + PIECE)
                                .mapToDouble(this::label)
                                .toArray());
            }
            frames.commit();
            states.commit();
        }
        Cli.run("committor", x, "--labels", labels, "--dt=1ps", "--out", folder.resolve("run"))
                .succeeds();
        JsonNode summary = Cli.json(folder.resolve("run/summary.json"));
        assertThat(summary.get("equilibrium").asBoolean(true)).isFalse();
        COUNTED.forEach((key, counted) ->
                assertThat(summary.get(key).get("value").asDouble()).as(key).isCloseTo(counted, withinPercentage(30)));
    }

    /** The score moves by 0.015 with the seed of the fit. */
    @Test
    void aModelOfSixRunsCarriesOverToTheOtherTwo() throws IOException {
        double sum = 0;
        for (int seed = 1; seed <= 4; seed++) {
            sum += scoreOnTheOtherTwo(seed);
        }
        assertThat(sum / 4).isBetween(1.0, 1.35);
    }

    private double scoreOnTheOtherTwo(int seed) throws IOException {
        Path run = folder.resolve("run" + seed);
        Cli.run(
                        "committor",
                        "--seed=" + seed,
                        DATA + "/trajectory-[0-5].dcd",
                        "--cv=distances",
                        "--top",
                        DATA.resolve("ala2.pdb"),
                        "--state-a",
                        "-50deg < " + PSI + " < 10deg",
                        "--state-b",
                        PSI + " > 120deg",
                        "--fit-only",
                        "--out",
                        run)
                .succeeds();
        Cli.run(
                        "apply",
                        run,
                        DATA + "/trajectory-[67].dcd",
                        "--top",
                        DATA.resolve("ala2.pdb"),
                        "--out",
                        folder.resolve("applied" + seed))
                .succeeds();
        return Cli.json(folder.resolve("applied" + seed + "/summary.json"))
                .get("ratio")
                .asDouble();
    }

    private int label(int frame) {
        double degrees = Math.toDegrees(psi[frame]);
        return degrees > 120 ? 2 : degrees > -50 && degrees < 10 ? 1 : 0;
    }

    /** The share of a series' variance that lies between 20° bins of psi. */
    private double explainedByPsi(float[] values) {
        double mean = IntStream.range(0, values.length)
                .mapToDouble(t -> values[t])
                .average()
                .orElseThrow();
        double[] sums = new double[19];
        int[] counts = new int[sums.length];
        double total = 0;
        for (int t = 0; t < values.length; t++) {
            int bin = (int) ((Math.toDegrees(psi[t]) + 180) / 20);
            sums[bin] += values[t] - mean;
            counts[bin]++;
            total += Math.pow(values[t] - mean, 2);
        }
        return IntStream.range(0, sums.length)
                        .mapToDouble(bin -> sums[bin] * sums[bin] / Math.max(1, counts[bin]))
                        .sum()
                / total;
    }

    private float[] features(String... flags) throws IOException {
        Path file = folder.resolve("features.npy");
        onRuns(
                "features",
                Stream.concat(Stream.of("--overwrite", "--out", file.toString()), Stream.of(flags))
                        .toArray());
        return Cli.floats(file);
    }

    private static void onRuns(String command, Object... flags) {
        List<Object> input = List.of(command, DATA + "/*.dcd", "--top", DATA.resolve("ala2.pdb"));
        Cli.run(Stream.concat(input.stream(), Stream.of(flags)).toArray()).succeeds();
    }
}
