package io.pfold.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples, which the build has compiled against the installed artefacts, and the archive. */
class PackagesIT {
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    private static final String VECTOR = "--add-modules=jdk.incubator.vector";
    private static final Path EXAMPLES = Project.ROOT.resolve("checks/target/examples");
    private static final Path PLUGIN = EXAMPLES.resolve("cv-plugin/target/gyration-1.0.jar");
    private static final String RATES = EXAMPLES.resolve("embedding/target/rates-1.0.jar")
            + File.pathSeparator
            + EXAMPLES.resolve("embedding/target/dependency");

    @TempDir
    Path folder;

    @Test
    void theEmbeddingRunsOnTheClassPathAndIsToldTheFlagOnce() throws Exception {
        String output = run(JAVA, "-cp", RATES + "/*", "org.example.rates.Rates");
        assertThat(output).contains("backend: scalar").containsOnlyOnce("--add-modules jdk.incubator.vector");
        assertRightAnswers(output);
    }

    @Test
    void theEmbeddingRunsOnTheModulePath() throws Exception {
        String output = run(JAVA, VECTOR, "-p", RATES, "-m", "org.example.rates/org.example.rates.Rates");
        assertThat(output).contains("backend: vector-").doesNotContain("--add-modules");
        assertRightAnswers(output);
    }

    @Test
    void framesFromARunningSimulationGiveTheRate() throws Exception {
        assertRightAnswers(run(JAVA, VECTOR, "-cp", RATES + "/*", "org.example.rates.Streaming"));
    }

    @Test
    void singleStepsGiveWhatTheCommandsPaperRecipeGives() throws Exception {
        String command = Project.ROOT.resolve("cli/target/lib") + "/*";
        run(
                JAVA,
                "-cp",
                command,
                "io.pfold.cli.Main",
                "simulate",
                "radial",
                "--set",
                "dim=5",
                "--trajectories",
                2000,
                "--out",
                "data");
        run(
                JAVA,
                VECTOR,
                "-cp",
                command,
                "io.pfold.cli.Main",
                "committor",
                "data/x.npy",
                "--labels",
                "data/labels.npy",
                "--recipe",
                "paper",
                "--iterations",
                30,
                "--fit-only",
                "--out",
                "run");
        String output = run(
                JAVA,
                VECTOR,
                "-cp",
                RATES + "/*",
                "org.example.rates.PaperRecipe",
                "data/x.npy",
                "data/labels.npy",
                30);
        assertThat(output).contains("same bits: true");
        assertThat(numberAfter("dr2: ", output))
                .isCloseTo(
                        numberAfter(
                                "\"dr2\" : (?=\\d)",
                                Files.readString(folder.resolve("run/summary.json"))
                                        .replace(",", "")),
                        withinPercentage(1e-6));
    }

    @Test
    void aProgramGoesFromDcdFilesToAReportWithItsOwnCv() throws Exception {
        Path data = Path.of(System.getProperty("pfold.shared", "absent"), "data", "ala2_implicit");
        assumeTrue(Files.isDirectory(data), "The alanine dipeptide data are not at " + data);
        String psi = "dihedral(7,9,15,17)";
        String output = run(
                JAVA,
                VECTOR,
                "-p",
                RATES,
                "-m",
                "org.example.rates/org.example.rates.FromFiles",
                data,
                data.resolve("ala2.pdb"),
                "-50deg < " + psi + " < 10deg",
                psi + " > 120deg");
        assertThat(numberAfter("MFPT A->B ", output)).as("493 ps by counting").isCloseTo(493, withinPercentage(25));
        assertThat(folder.resolve("run/report.html")).content().contains("ends(backbone)");
    }

    @Test
    void thePluginIsFoundOnTheModulePath() throws Exception {
        String modules = Project.ROOT.resolve("cli/target/lib") + File.pathSeparator + PLUGIN;
        assertThat(run(JAVA, "-p", modules, "-m", "io.pfold.cli/io.pfold.cli.Main", "plugins"))
                .contains("gyration(selection)", "distance(i,j)");
    }

    @Test
    void hdf5IsReadQuietlyOnTheModulePath() throws Exception {
        String modules = Arrays.stream(
                        Project.ROOT.resolve("cli/target/lib").toFile().listFiles())
                .filter(jar -> !jar.getName().startsWith("slf4j-nop"))
                .map(File::toString)
                .collect(Collectors.joining(File.pathSeparator));

        assertThat(run(
                        JAVA,
                        "-p",
                        modules,
                        "-m",
                        "io.pfold.cli/io.pfold.cli.Main",
                        "info",
                        Project.ROOT.resolve("plugins/src/test/resources/hdf5/west.h5")))
                .contains("angle")
                .doesNotContain("SLF4J");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLauncherSaysThatAnOldJavaWillNotDo() throws Exception {
        Path java = Files.writeString(
                Files.createDirectories(folder.resolve("bin")).resolve("java"),
                "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();

        assertThat(run("sh", "-c", "! JAVA_HOME=\"$0\" \"$1\" --help", folder, Project.ROOT.resolve("pfold")))
                .contains("needs 17")
                .hasLineCount(1);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theArchiveRunsThroughALinkFromAPathWithSpacesAndLoadsThePlugin() throws Exception {
        String name = "pfold-" + System.getProperty("pfold.version");
        Path home = Files.createDirectory(folder.resolve("my programs")).resolve(name);
        run("tar", "-xzf", Project.ROOT.resolve("dist/target/" + name + ".tar.gz"), "-C", home.getParent());
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/pfold")));
        Files.writeString(folder.resolve("two atoms.xyz"), "2\n\nC 0 0 0\nC 30 40 0\n".repeat(3));
        run(link, "features", "two atoms.xyz", "--plugin", PLUGIN, "--cv", "gyration(all)", "--out", "cvs.csv");
        assertThat(Double.parseDouble(
                        Files.readAllLines(folder.resolve("cvs.csv")).get(1)))
                .isCloseTo(2.5, within(1e-6));
        assertThat(home.resolve("LICENSE")).content().contains("Apache License");
        String notices = Files.readString(home.resolve("NOTICE"));
        assertThat(home.resolve("lib").toFile().list())
                .allSatisfy(jar ->
                        assertThat(notices).contains(jar.replaceAll("^(pfold|commons-rng|ejml)-.*|-\\d.*", "$1")));
        assertThat(home.resolve("completion/pfold.bash")).content().contains("committor", "--state-a");
    }

    private static void assertRightAnswers(String output) {
        assertThat(numberAfter("barrier: ", output)).isCloseTo(0.5, within(0.05));
        assertThat(numberAfter("A to B: ", output)).isCloseTo(exactRate(), withinPercentage(20));
    }

    /**
     * By symmetry half of the time is spent after A, so k = 2 D / (∫ exp(−U) dx ∫ exp(U) dx), the latter from A to B.
     */
    private static double exactRate() {
        double step = 1e-3;
        double wells = 0;
        double barrier = 0;
        for (int i = -3000; i < 3000; i++) {
            double x = (i + 0.5) * step;
            double energy = 3 * Math.pow(x * x - 1, 2);
            wells += Math.exp(-energy) * step;
            barrier += Math.abs(x) < 0.9 ? Math.exp(energy) * step : 0;
        }
        return 2 / (wells * barrier);
    }

    private static double numberAfter(String label, String output) {
        Matcher number = Pattern.compile(label + "(\\S+)").matcher(output);
        assertThat(number.find()).as(output).isTrue();
        return Double.parseDouble(number.group(1));
    }

    private String run(Object... words) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(words).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        int exit = builder.start().waitFor();
        String output = Files.readString(log);
        assertThat(exit).as(output).isZero();
        return output;
    }
}
