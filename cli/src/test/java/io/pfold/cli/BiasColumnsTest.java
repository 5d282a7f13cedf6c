package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns of a table are its bias. */
class BiasColumnsTest {
    private static final int RUNS = 300;

    @TempDir
    Path folder;

    private Walks walks() throws IOException {
        return Walks.write(folder.resolve("walks.csv"), "noise", RUNS, 10, run -> run % 7);
    }

    /** A column is a, b, their sum s, or a number. */
    private Path table(String header, String columns) throws IOException {
        return Files.writeString(
                folder.resolve("bias.dat"),
                header + "\n"
                        + IntStream.range(0, RUNS)
                                .mapToObj(row -> Arrays.stream(columns.split(" "))
                                        .map(column -> switch (column) {
                                            case "t" -> Integer.toString(row);
                                            case "a" -> Double.toString(row % 5 / 100.0);
                                            case "b" -> Double.toString(row % 3 / 100.0);
                                            case "s" -> Double.toString((row % 5 + row % 3) / 100.0);
                                            default -> column;
                                        })
                                        .collect(Collectors.joining(header.contains(",") ? "," : " ", "", "\n")))
                                .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
        "#! FIELDS time m.bias w.bias total_bias"; t a b s; m.bias + w.bias of; kJ/mol
        "#! FIELDS time m.bias m.maxbias"; t a 9; is m.bias of; kJ/mol
        "#! FIELDS time v.bias v.x_bias v.y_bias"; t s a b; is v.bias of; kJ/mol
        "#! FIELDS time m.bias m.rct"; t a b; m.bias - m.rct of; kJ/mol
        "#! FIELDS time m.bias m.rbias m.rct"; t s a b; is m.rbias of; kJ/mol
        "#! FIELDS time o.bias o.rct o.zed"; t a b 1; is o.bias of; kJ/mol
        x,Bias Energy (kcal/mol); t a; is Bias Energy (kcal/mol) of; in kcal/mol
        x,bias (eV); t a; is bias (eV) of; in eV
        """)
    void theSumAndItsUnitAreSaid(String header, String columns, String sum, String unit) throws IOException {
        Cli run = walks().run(
                        "committor",
                        folder.resolve("run"),
                        "--start-bias",
                        table(header, columns),
                        "--temperature=300",
                        "--fit-only");

        assertThat(run.succeeds().err()).contains(sum, unit);
    }

    @Test
    void weightsFarBelowSinglePrecisionKeepTheirRatios() throws IOException {
        double[] times = new double[2];
        for (int k = 0; k < 2; k++) {
            String exponent = k == 0 ? "" : "e-200";
            Path weights = Files.write(
                    folder.resolve("weights.txt"),
                    IntStream.range(0, RUNS)
                            .mapToObj(run -> (1 + run % 2) + exponent)
                            .toList());
            walks().run("committor", folder.resolve("run"), "--start-weights", weights, "--overwrite");
            times[k] = Cli.json(folder.resolve("run/summary.json"))
                    .at("/mfpt_ab/value")
                    .asDouble();
        }

        assertThat(times[0]).isPositive().isCloseTo(times[1], within(1e-3));
    }

    /** The walk is fair, so its bias must be what the potential lacks: 2 RT, at site 3 alone. */
    @Test
    void theTemperatureAloneUndoesTheInputsOwnBiasAndAnAssumedUnitIsQuestioned() throws IOException {
        int[] sites = Walks.write(folder.resolve("long.csv"), "noise", 1, 40_000, run -> 0)
                .sites();
        Path table = Files.writeString(
                folder.resolve("biased.csv"),
                "site;bias\n"
                        + Arrays.stream(sites)
                                .mapToObj(site -> site + (site == 3 ? ";-4,989\n" : ";0,000\n"))
                                .collect(Collectors.joining()));
        Cli run = Cli.run(
                "committor",
                table,
                "--state-a=site < 0.5",
                "--state-b=site > 5.5",
                "--temperature=300",
                "--read=decimal=comma",
                "--out",
                folder.resolve("run"));
        float[] weights = Cli.floats(folder.resolve("run/weights.npy"));
        int top = IntStream.range(0, sites.length)
                .filter(t -> sites[t] == 3)
                .findFirst()
                .orElseThrow();

        assertThat(Math.log(weights[0] / weights[top])).isCloseTo(2, within(1e-3));
        assertThat(run.out()).contains("from a biased run", "--energy-unit");
    }

    @Test
    void vouchingForAWallDoesNotLetASamplingBiasThrough() throws IOException {
        int[] sites = Walks.write(folder.resolve("long.csv"), "noise", 1, 20_000, run -> 0)
                .sites();
        Path colvar = Files.writeString(
                folder.resolve("COLVAR"),
                "#! FIELDS time site wall.bias opes.bias\n"
                        + IntStream.range(0, sites.length)
                                .mapToObj(t ->
                                        t + " " + sites[t] + " " + sites[t] / 6 + " " + -Math.abs(sites[t] - 3) + "\n")
                                .collect(Collectors.joining()));
        String[] verdicts = new String[2];
        for (int k = 0; k < 2; k++) {
            Cli.run(
                    "committor",
                    colvar,
                    "--state-a=site < 0.5",
                    "--state-b=site > 5.5",
                    "--overwrite",
                    "--out",
                    folder.resolve("run"),
                    "--bias-in-model",
                    k == 0 ? "--seed=1" : "--in-model=opes.bias");
            verdicts[k] = Cli.json(folder.resolve("run/summary.json"))
                    .at("/verdict/status")
                    .asText();
        }

        assertThat(verdicts).containsExactly("non-markovian", "good");
    }
}
