package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.pfold.report.file.NpyWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisCommandTest {
    private static final int FRAMES = 9;
    private static final double DT = 2;

    private static Walks uneven;

    @TempDir
    Path run;

    /** Short runs, of which seven in ten start in A or next to it. */
    @BeforeAll
    static void writeWalks(@TempDir Path folder) throws IOException {
        int[] starts = {0, 0, 0, 0, 1, 1, 1, 3, 4, 6};
        uneven = Walks.write(folder.resolve("walks.csv"), "noise", 8000, FRAMES, number -> starts[number % 10]);
    }

    @Test
    void theSummaryHoldsTheExactRatesOfUnevenlyStartedRuns() throws IOException {
        Cli cli =
                uneven.run("committor", run, "--dt", DT, "--between=0.25,0.75").succeeds();
        assertThat(cli.out()).contains("Verdict: good", "re-weighted data", "Between q = 0.25 and q = 0.75");
        JsonNode summary = assertExactRates();
        assertThat(summary.at("/verdict/status").asText()).isEqualTo("good");
        assertThat(summary.at("/verdict/reasons")).isNotEmpty();
        assertThat(summary.get("equilibrium").asBoolean(true)).isFalse();
        assertThat(summary.get("counted").isNull()).isTrue();
        assertThat(summary.get("lag").asInt()).isIn(1, 2, 4);
        assertThat(summary.get("flux_by_lag").findValuesAsText("lag")).startsWith("1", "2", "4");
        assertThat(summary.get("ranking").findValuesAsText("label")).containsExactly("site", "noise");
        assertThat(summary.at("/seconds/analysis").asDouble()).isPositive();
        for (String key : List.of("barrier", "barrier_ba", "prefactor")) {
            assertThat(summary.get(key).fieldNames()).toIterable().containsExactly("value", "low", "high");
        }
        // ⟨q (1 − q)⟩ = 5/36; and half the range of q has half the resistance.
        assertNear(summary.get("transition_path_time"), 5.0 / 36 / Walks.FLUX * DT);
        assertNear(summary.at("/between/0/flux"), 2 * Walks.FLUX / DT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "paper"})
    void theWeightsMakeEverySiteEquallyLikely(String method) throws IOException {
        uneven.run("committor", run, "--dt", DT, "--weights", method).succeeds();
        assertThat(assertExactRates().at("/settings/weights").asText()).isEqualTo(method);
        float[] weights = Cli.floats(run.resolve("weights.npy"));
        assertThat(weights).hasSameSizeAs(uneven.sites());
        double[] mass = new double[Walks.LAST + 1];
        for (int t = 0; t < weights.length; t++) {
            mass[uneven.sites()[t]] += t % FRAMES < FRAMES - 1 ? weights[t] : 0;
        }
        double mean = Arrays.stream(mass).average().orElseThrow();
        assertThat(Arrays.stream(mass)).allSatisfy(each -> assertThat(each).isCloseTo(mean, withinPercentage(10)));
    }

    @Test
    void theProfilesAreInTheUsersTimeUnit() throws IOException {
        analyze(site -> site / 6.0).succeeds();
        List<String> lines = Files.readAllLines(run.resolve("profiles.csv"));
        assertThat(lines.get(0))
                .startsWith("q,q_low,q_high,free_energy,diffusion,natural,free_energy_natural,z_h,z_c0,z_h_unweighted,")
                .contains("z_c1_unweighted", "z_q_lag2", "z_q_reverse_lag4");
        int cut = List.of(lines.get(0).split(",", -1)).indexOf("z_c1_lag2");
        double between = 0;
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            assertThat(Double.parseDouble(cells[cut])).isCloseTo(Walks.FLUX / DT, withinPercentage(10));
            between += Double.parseDouble(cells[7]) * (Double.parseDouble(cells[2]) - Double.parseDouble(cells[1]));
        }
        assertThat(between).isCloseTo(5.0 / 7, within(0.02));
    }

    @Test
    void aLongRunHasWeightsOfOneAndIsCounted(@TempDir Path folder) throws IOException {
        Walks walk = Walks.write(folder.resolve("long.csv"), "noise", 1, 60_000, number -> 0);
        assertThat(walk.run("committor", run, "--dt", DT).succeeds().out()).contains("equilibrium data", "; counted");
        JsonNode summary = assertExactRates();
        assertThat(summary.get("equilibrium").asBoolean()).isTrue();
        assertThat(summary.at("/counted/mfpt_ab").asDouble()).isCloseTo(Walks.MFPT * DT, withinPercentage(10));
        assertThat(Cli.floats(run.resolve("weights.npy"))).containsOnly(1f);
    }

    @Test
    void fitOnlyLeavesOutTheAnalysis() throws IOException {
        assertThat(uneven.run("committor", run, "--fit-only").succeeds().out()).doesNotContain("Verdict");
        assertThat(run.toFile().list())
                .contains("committor.npy")
                .doesNotContain("weights.npy", "profiles.csv", "report.html");
        assertThat(Cli.json(run.resolve("summary.json")).fieldNames())
                .toIterable()
                .doesNotContain("flux", "verdict");
    }

    @ParameterizedTest
    @CsvSource({"0, 1, false", "1, 0, true", "-20, 300, true"})
    void aCommittorIsJudgedAsItIsAndAnyOtherScaleIsCalibrated(double atA, double atB, boolean calibrated)
            throws IOException {
        analyze(site -> atA + (atB - atA) * site / Walks.LAST).succeeds();
        JsonNode summary = assertExactRates();
        assertThat(summary.at("/verdict/status").asText()).isEqualTo("good");
        assertThat(summary.at("/settings/calibrated").asBoolean()).isEqualTo(calibrated);
        float[] committor = Cli.floats(run.resolve("committor.npy"));
        for (int t = 0; t < committor.length; t += 37) {
            assertThat(committor[t]).isCloseTo(uneven.sites()[t] / 6f, within(calibrated ? 0.03f : 1e-3f));
        }
        assertThat(run.toFile().list()).contains("weights.npy", "report.html").doesNotContain("model.pfold");
    }

    @Test
    void aDistortedCommittorFailsTheLevelCheckUntilItIsCalibrated() throws IOException {
        assertThat(analyze(site -> Math.pow(site / 6.0, 4)).succeeds().out())
                .contains("not the same across every value", "--calibrate", "do not rely");
        assertThat(analyze(site -> Math.pow(site / 6.0, 4), "--calibrate")
                        .succeeds()
                        .out())
                .contains("Verdict: good");
        assertExactRates();
    }

    @Test
    void badCoordinatesAndFlagsAreRefused() {
        Path three = coordinate(new double[] {0, 0.5, 1});
        uneven.run("analyze", run, "--overwrite", "--rc", three).isRefused("rc.npy", "3 ", "72");
        analyze(site -> 0.5).isRefused("varies");
        analyze(site -> site == 3 ? Double.NaN : site).isRefused("rc.npy");
        analyze(site -> site, "--between=0.9,0.1").isRefused("--between", "lesser first");
        analyze(site -> site, "--weights=even").isRefused("auto", "paper");
        assertThat(run.toFile().list()).containsExactly("rc.npy");
    }

    private Cli analyze(IntToDoubleFunction ofSite) {
        return analyze(ofSite, "--seed=1");
    }

    private Cli analyze(IntToDoubleFunction ofSite, String flag) {
        Path file = coordinate(Arrays.stream(uneven.sites()).mapToDouble(ofSite).toArray());
        return uneven.run("analyze", run, "--overwrite", "--dt", DT, "--rc", file, flag);
    }

    private Path coordinate(double[] values) {
        Path file = run.resolve("rc.npy");
        try (NpyWriter writer = new NpyWriter(file, values.length)) {
            writer.write(0, values);
            writer.commit();
        }
        return file;
    }

    private JsonNode assertExactRates() throws IOException {
        JsonNode summary = Cli.json(run.resolve("summary.json"));
        assertNear(summary.get("flux"), Walks.FLUX / DT);
        assertNear(summary.get("mfpt_ab"), Walks.MFPT * DT);
        assertNear(summary.get("mfpt_ba"), Walks.MFPT * DT);
        return summary;
    }

    private static void assertNear(JsonNode estimate, double exact) {
        assertThat(estimate.get("value").asDouble())
                .isCloseTo(exact, withinPercentage(10))
                .isStrictlyBetween(
                        estimate.get("low").asDouble(), estimate.get("high").asDouble());
    }
}
