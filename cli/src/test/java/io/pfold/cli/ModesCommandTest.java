package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModesCommandTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void simulate() {
        Cli.run("simulate", "double-well", "--trajectories", 5000, "--out", folder.resolve("data"))
                .succeeds();
    }

    @Test
    void theModelGivesTheSameModes() throws IOException {
        Path run = folder.resolve("modes");
        Path again = folder.resolve("again");
        Cli.run("modes", frames(), "--dt", 0.01, "--threads", 1, "--out", run).succeeds();
        Cli.run("modes", frames(), "--dt", 0.01, "--threads", 3, "--out", again).succeeds();
        Cli.run("apply", run, frames(), "--out", folder.resolve("applied")).succeeds();

        assertThat(run.resolve("modes.npy"))
                .hasSameBinaryContentAs(folder.resolve("applied/modes.npy"))
                .hasSameBinaryContentAs(again.resolve("modes.npy"));
        assertThat(Cli.floats(run.resolve("modes.npy"))).hasSize(2 * 55_000);
        assertThat(run.resolve("report.html")).content().contains("Implied times", "Free energy over two modes");
        JsonNode summary = Cli.json(run.resolve("summary.json"));
        assertThat(summary.at("/timescales/0/value").asDouble()).isCloseTo(8.395, withinPercentage(20));
        float[] representatives = Cli.floats(run.resolve("state-frames.npy"));
        assertThat(representatives[0] * representatives[1]).isLessThan(-0.3f);

        // An eigenvector has θ = 0 over the barrier.
        List<String> lines = Files.readAllLines(run.resolve("profiles.csv"));
        int column = List.of(lines.get(0).split(",", -1)).indexOf("mode1_theta_1");
        assertThat(Double.parseDouble(lines.get(lines.size() / 2).split(",", -1)[column]))
                .isBetween(-0.15, 0.15);
    }

    @Test
    void automaticStatesAreThoseOfTheLabelsFile() throws IOException {
        Path auto = folder.resolve("auto");
        Path labelled = folder.resolve("labelled");
        Cli.run("committor", frames(), "--dt", 0.01, "--states", "auto", "--out", auto)
                .succeeds();
        Cli.run("committor", frames(), "--dt", 0.01, "--labels", auto.resolve("states.npy"), "--out", labelled)
                .succeeds();

        assertThat(auto.resolve("committor.npy")).hasSameBinaryContentAs(labelled.resolve("committor.npy"));
        assertThat(Cli.json(auto.resolve("summary.json")).at("/flux/value").asDouble())
                .isCloseTo(0.02888, withinPercentage(25));
    }

    @Test
    void refusesBadFlags() {
        Path out = folder.resolve("refused");
        Cli.run("modes", frames(), "--count", 11, "--out", out).isRefused("from 1 to 10");
        Cli.run("committor", frames(), "--states", "guess", "--out", out).isRefused("'auto'");
        Cli.run("committor", frames(), "--states", "auto", "--state-a", "c1 < 0", "--out", out)
                .isRefused("--state-a");
        assertThat(out).doesNotExist();
    }

    /** The counted passage times, 493 and 471 ps, imply a relaxation time of 241 ps. */
    @Test
    @Tag("slow")
    void findsThePsiTransitionOfAlanineDipeptide() throws IOException {
        Path data = Path.of(System.getProperty("pfold.shared", "absent"), "data", "ala2_implicit");
        assumeTrue(Files.isDirectory(data), "The alanine dipeptide data are not at " + data);
        Path run = folder.resolve("alanine");
        Path angles = folder.resolve("psi.npy");
        String files = data + "/*.dcd";
        Cli.run("modes", files, "--top", data.resolve("ala2.pdb"), "--count", 1, "--out", run)
                .succeeds();
        Cli.run("features", files, "--top", data.resolve("ala2.pdb"), "--cv", "dihedral(7,9,15,17)", "--out", angles)
                .succeeds();

        assertThat(Cli.json(run.resolve("summary.json"))
                        .at("/timescales/0/value")
                        .asDouble())
                .isCloseTo(241, withinPercentage(25));
        float[] psi = Cli.floats(angles);
        float[] states = Cli.floats(run.resolve("states.npy"));
        int[] byAgreement = new int[2];
        for (int t = 0; t < psi.length; t++) {
            double degrees = Math.toDegrees(psi[t]);
            int state = degrees > 120 ? 2 : degrees > -50 && degrees < 10 ? 1 : 0;
            byAgreement[state == states[t] ? 1 : 0] += state > 0 && states[t] > 0 ? 1 : 0;
        }
        int both = byAgreement[0] + byAgreement[1];
        assertThat(both).isGreaterThan(psi.length / 2);
        assertThat(Math.max(byAgreement[0], byAgreement[1])).isGreaterThan((int) (0.95 * both));
        assertThat(Files.readAllLines(run.resolve("state-frames.pdb")))
                .filteredOn(line -> line.startsWith("ATOM"))
                .hasSize(44);
    }

    private static Path frames() {
        return folder.resolve("data/x.npy");
    }
}
