package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the code of the README and the tutorial as it is written, in a real shell. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The examples are for a POSIX shell")
@Tag("slow")
class ManualExamplesTest {
    private static final String JAVA = "\"$JAVA_HOME/bin/java\" -XX:+UseSerialGC --add-modules jdk.incubator.vector";

    /** Walks on the sites 0 (A) to 6 (B), as in {@link Walks}, around the README's lines. */
    private static final String PROGRAM = """
            import io.pfold.*;

            class Readme {
                public static void main(String[] args) {
                    double[][][] trajectories = new double[1][50_000][];
                    int[][] labels = new int[1][50_000];
                    var random = new java.util.SplittableRandom(1);
                    for (int t = 0, site = 3; t < 50_000; t++) {
                        site = Math.max(0, Math.min(6, site + (random.nextBoolean() ? 1 : -1)));
                        trajectories[0][t] = new double[] {site};
                        labels[0][t] = site == 0 ? 1 : site == 6 ? 2 : 0;
                    }
                    EXAMPLE
                }
            }
            """;

    /** What the README's Python starts from: noise that relaxes, in runs of unequal length. */
    private static final String ARRAYS = """
            import numpy
            random = numpy.random.default_rng(1)
            runs = [numpy.convolve(random.normal(0, 0.3, 5000 + k), 0.97 ** numpy.arange(300), "valid") for k in range(20)]
            """;

    @TempDir
    Path folder;

    /** The real launcher would start Maven, so this one starts the classes under test. */
    @BeforeEach
    void standInForTheLauncher() throws IOException {
        Path launcher = folder.resolve("pfold");
        Files.writeString(launcher, "#!/bin/sh\nexec " + JAVA + " io.pfold.cli.Main \"$@\"\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void theReadmeLeadsToReportsAndPythonLoadsTheResults() throws Exception {
        Markdown readme = page("README.md");
        Molecule molecule = Molecule.wander(5000, 1);
        molecule.writeXtc(folder.resolve("md.xtc"));
        molecule.writeGro(folder.resolve("md.gro"));
        // This test is itself a part of "mvn verify".
        String printed = shell(code(readme, "sh").replaceAll("(?m)^mvn verify.*", ""));
        assertThat(printed).contains("Verdict: good");
        assertThat(folder.resolve("demo/report.html")).isNotEmptyFile();
        assertThat(folder.resolve("run/report.html")).isNotEmptyFile();

        assertThat(python(ARRAYS + code(readme, "python") + "print(result.verdict, len(result.committor))"))
                .contains("good 20");
    }

    @Test
    void thePythonPackagePassesItsTests() throws Exception {
        assertThat(shell(python() + " -m unittest discover -s '" + Markdown.ROOT.resolve("python/tests") + "'"))
                .contains("OK");
    }

    @Test
    void theReadmesJavaFindsTheTimeOfAFairWalk() throws Exception {
        Files.writeString(folder.resolve("Readme.java"), PROGRAM.replace("EXAMPLE", code(page("README.md"), "java")));
        double time = number(shell(JAVA + " Readme.java"), "GOOD: (\\S+),");
        assertThat(time).isCloseTo(0.1 * Walks.MFPT, withinPercentage(10));
    }

    @Test
    void theTutorialPrintsWhatItSaysAndFindsTheRateAndThePopulation() throws Exception {
        Markdown tutorial = page("docs/tutorial.md");
        List<String> promised = code(tutorial, "text").lines().toList();
        assertThat(shell(code(tutorial, "sh"))).containsSubsequence(promised);
        assertThat(folder.resolve("applied/committor.npy")).isNotEmptyFile();
        assertThat(Files.readAllLines(folder.resolve("seeds/seeds.csv"))).hasSize(101);

        String printed = python(code(tutorial, "python"));
        JsonNode exact = Cli.json(folder.resolve("data/system.json")).get("exact");
        double toB = exact.get("mfpt_ab").asDouble();
        double toA = exact.get("mfpt_ba").asDouble();
        assertThat(number(printed, "k\\(A->B\\) = (\\S+),")).isCloseTo(1 / toB, withinPercentage(30));
        assertThat(number(printed, "side of B: (\\S+)")).isCloseTo(toA / (toA + toB), withinPercentage(30));
    }

    private static Markdown page(String name) throws IOException {
        return Markdown.read(Markdown.ROOT.resolve(name));
    }

    private static String code(Markdown page, String language) {
        assertThat(page.blocks(language)).isNotEmpty();
        return String.join("", page.blocks(language));
    }

    private static double number(String printed, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(printed);
        assertThat(found.find()).as(printed).isTrue();
        return Double.parseDouble(found.group(1));
    }

    private String python(String program) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("example.py"), program);
        return shell(python() + " example.py");
    }

    private String python() throws IOException, InterruptedException {
        String python = shell("for p in python3 /usr/bin/python3; do"
                        + " if $p -c 'import numpy' 2>/dev/null; then echo $p; break; fi; done")
                .strip();
        assumeTrue(!python.isEmpty(), "Without python3 and numpy the Python is not run");
        return python;
    }

    /** Requires every command to succeed, and returns all that they print. */
    private String shell(String script) throws IOException, InterruptedException {
        Path log = folder.resolve("shell.log");
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .put("PYTHONPATH", Markdown.ROOT.resolve("python/src").toString());
        builder.environment().put("PFOLD", folder.resolve("pfold").toString());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().merge("PATH", folder.toString(), (usual, own) -> own + ":" + usual);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as(script).isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        String printed = Files.readString(log);
        assertThat(process.exitValue()).as(printed).isZero();
        return printed;
    }
}
