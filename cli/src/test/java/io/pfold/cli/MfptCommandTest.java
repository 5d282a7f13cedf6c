package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MfptCommandTest {
    @TempDir
    Path folder;

    private Path run() {
        return folder.resolve("run");
    }

    /** A double well with a low barrier, on which few frames give a good time. */
    private Path simulate(Object... more) {
        Path data = folder.resolve("data");
        Cli.run(Stream.concat(
                                Stream.of("simulate", "double-well", "--set", "barrier=2", "--out", data),
                                Stream.of(more))
                        .toArray())
                .succeeds();
        return data.resolve("x.npy");
    }

    private Cli fit(Path frames, Object... more) {
        return Cli.run(
                Stream.concat(Stream.of("mfpt", frames, "--state-a", "c1 <= -1", "--out", run()), Stream.of(more))
                        .toArray());
    }

    private double relativeError() throws IOException {
        float[] found = Cli.floats(run().resolve("mfpt.npy"));
        float[] exact = Cli.floats(folder.resolve("data/exact_mfpt.npy"));
        double errors = IntStream.range(0, exact.length)
                .mapToDouble(t -> Math.pow(found[t] - exact[t], 2))
                .sum();
        return Math.sqrt(errors
                / IntStream.range(0, exact.length)
                        .mapToDouble(t -> Math.pow(exact[t], 2))
                        .sum());
    }

    private void appliesToTheSameBits(Path frames, Object... more) throws IOException {
        Path applied = folder.resolve("applied");
        Cli.run(Stream.concat(Stream.of("apply", run(), frames, "--out", applied), Stream.of(more))
                        .toArray())
                .succeeds();
        assertThat(applied.resolve("mfpt.npy")).hasSameBinaryContentAs(run().resolve("mfpt.npy"));
    }

    @Test
    void findsTheTimeOfADoubleWellAndFillsTheFolder() throws IOException {
        Path frames = simulate("--trajectories", 10_000);
        assertThat(fit(frames, "--dt", 0.01).succeeds().out()).contains("Verdict: good", "mean time to A");
        assertThat(relativeError()).isLessThan(0.1);
        JsonNode summary = Cli.json(run().resolve("summary.json"));
        assertThat(summary.at("/mfpt_mean/value").asDouble())
                .isStrictlyBetween(
                        summary.at("/mfpt_mean/low").asDouble(),
                        summary.at("/mfpt_mean/high").asDouble());
        assertThat(Files.readAllLines(run().resolve("profiles.csv")).get(0))
                .startsWith("mfpt_from,mfpt_to,frames,z_mfpt_lag1,");
        assertThat(run().resolve("report.html")).content().contains("Validation profile by lag");
        appliesToTheSameBits(frames);
        fit(frames, "--dt", 0.004, "--resume").isRefused("the time step");
    }

    @Test
    void takesUnevenTimesFromAColumn() throws IOException {
        Path frames = simulate("--trajectories", 30_000, "--set", "jitter=0.9");
        assertThat(fit(frames, "--time-column", "c2").succeeds().err()).contains("1 CV,", "Mean time step");
        assertThat(relativeError()).isLessThan(0.1);
        appliesToTheSameBits(frames, "--time-column", "c2");
        fit(frames, "--time-column", "t", "--overwrite").isRefused("--time-column", "c2");
    }

    @Test
    void eachIntervalCountsForTheFrameThatStartsIt() throws IOException {
        // Round and round: 1 from A to site 2, 5 from there to site 1, and 2 from there to A.
        int[] offsets = {0, 1, 6};
        String rows = IntStream.range(0, 900)
                .mapToObj(t -> (8 * (t / 3) + offsets[t % 3]) + "," + (2 * t % 3 - 1) + "\n")
                .collect(Collectors.joining());
        fit(Files.writeString(folder.resolve("cycle.csv"), "time,c1\n" + rows)).succeeds();
        assertThat(Cli.floats(run().resolve("mfpt.npy"))).startsWith(new float[] {0, 7, 2}, within(1e-3f));
    }

    @Test
    void aFitWithAHistoryResumesAndAppliesButIsNotExported() throws IOException {
        Path frames = simulate("--trajectories", 1, "--frames", 20_000);
        // A staircase hides where on a stair the particle is.
        Object[] flags = {"--cv", "step(c1) + step(c1 - 0.5) + step(c1 + 0.5)", "--history", 2};
        fit(frames, with(flags, "--iterations", 2)).succeeds();
        float[] undisturbed = Cli.floats(run().resolve("mfpt.npy"));
        fit(frames, with(flags, "--iterations", 1, "--overwrite")).succeeds();
        assertThat(Cli.floats(run().resolve("mfpt.npy"))).isNotEqualTo(undisturbed);
        fit(frames, with(flags, "--iterations", 2, "--resume", "--threads", 3)).succeeds();
        assertThat(Cli.floats(run().resolve("mfpt.npy"))).isEqualTo(undisturbed);
        appliesToTheSameBits(frames);
        assertThat(Cli.run("apply", run(), frames, "--stride", 2, "--out", folder.resolve("sparse"))
                        .err())
                .contains("has a history", "--stride");
        fit(frames, flags[0], flags[1], "--resume").isRefused("--history was 2");
        Cli.run("export", run(), "--out", folder.resolve("plumed.dat")).isRefused("'history'");
    }

    @Test
    void needsAState() {
        Cli.run("mfpt", "x.npy", "--out", run()).isRefused("--state-a", "--labels");
    }

    private static Object[] with(Object[] flags, Object... more) {
        return Stream.concat(Stream.of(flags), Stream.of(more)).toArray();
    }
}
