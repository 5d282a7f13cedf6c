package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
    private static final Molecule MOLECULE = Molecule.wander(12_000, 1);
    private static final int COMPARED = 400;

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    @BeforeAll
    static void writeTrajectory() throws IOException {
        MOLECULE.write(shared.resolve("md.xyz"));
    }

    /** With -Dpfold.plumed=PROGRAM, PLUMED itself runs the file as well, with a bias on it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--recipe auto",
                "--recipe paper --iterations 12",
                "--recipe paper --iterations 3 --envelope sigmoid --basis piecewise-linear",
                "--basis monomial"
            })
    void theExportedTextGivesTheCommittor(String flags) throws Exception {
        String cvs = " --cv distances --cv sin(dihedral(1,2,3,5)) --cv -angle(1,3,5)^2 --cv contact(1,5,4.5A)"
                + " --cv position(5,x)-position(1,x) --cv atan2(distance(1,5),pi/2) --cv exp(60*distance(1,5)-30)";
        fit(Molecule.STATE_A, flags + cvs);
        assertThat(export().succeeds().err()).doesNotContain("too long to start");
        float[] fitted = Cli.floats(folder.resolve("run/committor.npy"));
        PlumedInterpreter interpreter = new PlumedInterpreter(Files.readString(folder.resolve("plumed.dat")));
        double[] values = MOLECULE.frames().stream()
                .limit(COMPARED)
                .mapToDouble(frame -> interpreter.committor(frame, Map.of()))
                .toArray();
        double[] expected =
                IntStream.range(0, COMPARED).mapToDouble(t -> fitted[t]).toArray();
        assertThat(expected).contains(0, 1);
        assertThat(Arrays.stream(expected).filter(q -> q > 0.1 && q < 0.9).count())
                .isGreaterThan(100);
        assertThat(values).containsExactly(expected, within(1e-4));
        String plumed = System.getProperty("pfold.plumed");
        if (plumed != null) {
            assertThat(driver(plumed)).containsExactly(expected, within(1e-4));
        }
    }

    /** With two ways through each step, these would be 2⁴⁰ paths. */
    @Test
    void aFitOfManyStepsCanBeBiased() throws Exception {
        fit(Molecule.STATE_A, "--recipe paper --iterations 40 --cv distances");

        assertThat(export().succeeds().err()).doesNotContain("too long to start");

        String plumed = System.getProperty("pfold.plumed");
        if (plumed != null) {
            assertThat(driver(plumed)).hasSize(COMPARED);
        }
    }

    @Test
    void modesCanBeBiased() throws IOException {
        Cli.run("modes", shared.resolve("md.xyz"), "--cv", "distances", "--out", folder.resolve("run"))
                .succeeds();

        assertThat(export().succeeds().err()).doesNotContain("too long to start");

        float[] fitted = Cli.floats(folder.resolve("run/modes.npy"));
        PlumedInterpreter interpreter = new PlumedInterpreter(
                Files.readString(folder.resolve("plumed.dat")).replace("modes1", "committor"));
        for (int t = 0; t < COMPARED; t++) {
            assertThat(interpreter.committor(MOLECULE.frames().get(t), Map.of()))
                    .isCloseTo(fitted[2 * t], within(1e-4));
        }
    }

    /** The walk's committor depends on the distance of atoms 1 and 5 alone. */
    @Test
    void aCompactModelKeepsTheCvThatMattersAndStatesItsError() throws IOException {
        fit(Molecule.STATE_A, "--cv distances");
        Path small = folder.resolve("small.pfold");

        Cli compact = Cli.run("compact", folder.resolve("run"), shared.resolve("md.xyz"), "--keep", 2, "--out", small)
                .succeeds();
        Cli.run("export", small, "--out", folder.resolve("plumed.dat")).succeeds();

        assertThat(compact.out()).contains("distance(1,5)");
        double stated = Double.parseDouble(compact.out().replaceFirst("(?s).*states, is ([^\\s]+)\\.\\s.*", "$1"));
        float[] full = Cli.floats(folder.resolve("run/committor.npy"));
        PlumedInterpreter interpreter = new PlumedInterpreter(Files.readString(folder.resolve("plumed.dat")));
        double squares = IntStream.range(0, full.length)
                .filter(t -> full[t] > 0 && full[t] < 1)
                .mapToDouble(t ->
                        Math.pow(interpreter.committor(MOLECULE.frames().get(t), Map.of()) - full[t], 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(squares)).isLessThan(0.05).isCloseTo(stated, withinPercentage(10));
        Cli.run("compact", folder.resolve("run"), shared.resolve("md.xyz"), "--out", small)
                .isRefused("already exists");
    }

    @Test
    void aTablesColumnsAreLeftToTheUsersInput() throws IOException {
        List<double[][]> frames = MOLECULE.frames();
        Path table = Files.writeString(
                folder.resolve("table.csv"),
                frames.stream()
                        .map(atoms -> atoms[0][0] + "," + atoms[1][0] + "," + atoms[2][0] + "\n")
                        .collect(Collectors.joining("", "d1.x,phi,two words\n", "")));
        Object[] fit = {
            "committor",
            table,
            "--state-a",
            "c1 < -0.04",
            "--state-b",
            "d1.x > 0.04",
            "--out",
            folder.resolve("run"),
            "--overwrite",
            "--fit-only",
            "--cv",
            "d1.x",
            "--cv",
            "phi"
        };
        Cli.run(fit).succeeds();
        assertThat(export().succeeds().err()).contains("must define", "d1.x");
        float[] fitted = Cli.floats(folder.resolve("run/committor.npy"));
        PlumedInterpreter interpreter = new PlumedInterpreter(Files.readString(folder.resolve("plumed.dat")));
        for (int t = 0; t < COMPARED; t++) {
            Map<String, Double> row = Map.of("d1.x", frames.get(t)[0][0], "phi", frames.get(t)[1][0]);
            assertThat(interpreter.committor(new double[0][], row)).isCloseTo(fitted[t], within(1e-4));
        }
        export().isRefused("already exists");
        fit[fit.length - 1] = "c1 + `two words`";
        Cli.run(fit).succeeds();
        export("--overwrite").isRefused("'two words'");
    }

    @Test
    void whatCannotBeExportedIsNamed() throws IOException {
        Path reference = Molecule.wander(1, 2).write(folder.resolve("ref.xyz"));
        String rmsd = "rmsd(\"" + reference + "\",all)";
        fit("distance(1,5) < 0.42 and " + rmsd + " < 1", "--cv distances");
        export().isRefused("the state", "'rmsd'", "--without-states");
        assertThat(folder.resolve("plumed.dat")).doesNotExist();
        export("--without-states").succeeds();
        fit(Molecule.STATE_A, "--cv distance(1,5)+" + rmsd);
        export("--overwrite").isRefused("the CV", "'rmsd'");
    }

    private void fit(String stateA, String flags) {
        Stream<Object> fixed = Stream.of(
                "committor",
                shared.resolve("md.xyz"),
                "--state-a",
                stateA,
                "--state-b",
                Molecule.STATE_B,
                "--fit-only",
                "--overwrite",
                "--out",
                folder.resolve("run"));
        Cli.run(Stream.concat(fixed, Arrays.stream(flags.split(" "))).toArray()).succeeds();
    }

    private Cli export(String... flags) {
        Stream<Object> fixed = Stream.of("export", folder.resolve("run"), "--out", folder.resolve("plumed.dat"));
        return Cli.run(Stream.concat(fixed, Arrays.stream(flags)).toArray());
    }

    private double[] driver(String plumed) throws Exception {
        new Molecule(MOLECULE.frames().subList(0, COMPARED)).write(folder.resolve("few.xyz"));
        Files.writeString(
                folder.resolve("plumed.dat"), "RESTRAINT ARG=committor AT=0.5 KAPPA=500\n", StandardOpenOption.APPEND);
        Process process = new ProcessBuilder(
                        plumed,
                        "--no-mpi",
                        "driver",
                        "--plumed",
                        "plumed.dat",
                        "--ixyz",
                        "few.xyz",
                        "--length-units",
                        "A",
                        "--box",
                        "99,99,99")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(log).isZero();
        return Files.readAllLines(folder.resolve("PFOLD")).stream()
                .filter(line -> !line.startsWith("#"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .toArray();
    }
}
