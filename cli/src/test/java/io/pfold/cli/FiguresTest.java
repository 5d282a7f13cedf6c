package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Observable;
import io.pfold.Trajectories;
import io.pfold.report.page.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures that a paper quotes. */
class FiguresTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(doubles = {1.1, 0.9, 0.6})
    void theBarrierIsThatOfThePotentialWhereverTheStatesEnd(double edge) throws IOException {
        Cli.run(
                        "simulate",
                        "double-well",
                        "--set=barrier=5",
                        "--set=interval=0.002",
                        "--trajectories=20000",
                        "--out",
                        folder.resolve("data"))
                .succeeds();
        Cli.run(
                        "committor",
                        folder.resolve("data/x.npy"),
                        "--state-a=c1 < -" + edge,
                        "--state-b=c1 > " + edge,
                        "--out",
                        folder.resolve("run"))
                .succeeds();

        assertThat(Cli.json(folder.resolve("run/summary.json"))
                        .at("/barrier/value")
                        .asDouble())
                .isCloseTo(5, within(0.5));
    }

    @Test
    void inertiaLeavesTheBarrierAsItIs() throws IOException {
        Cli.run(
                        "simulate",
                        "double-well",
                        "--set=barrier=5",
                        "--set=friction=3",
                        "--set=interval=0.05",
                        "--trajectories=8000",
                        "--frames=41",
                        "--out",
                        folder.resolve("data"))
                .succeeds();
        Cli.run(
                        "committor",
                        folder.resolve("data/x.npy"),
                        "--labels",
                        folder.resolve("data/labels.npy"),
                        "--out",
                        folder.resolve("run"))
                .succeeds();

        assertThat(Cli.json(folder.resolve("run/summary.json"))
                        .at("/barrier/value")
                        .asDouble())
                .isCloseTo(5, within(0.7));
    }

    /** Every site of the walk is equally likely, and its MFPT is 42 steps. */
    @Test
    void ratesPopulationsAndBindingComeInAPapersUnits() throws IOException {
        Cli run = Walks.write(folder.resolve("walk.csv"), "noise", 2, 50_000, k -> 0)
                .run(
                        "committor",
                        folder.resolve("run"),
                        "--dt=1ns",
                        "--temperature=300",
                        "--energy-unit=kcal/mol",
                        "--bound=A",
                        "--volume=1660.54",
                        "--observe=square=site^2")
                .succeeds();
        JsonNode summary = Cli.json(folder.resolve("run/summary.json"));

        assertThat(summary.at("/rate_ab/value").asDouble()).isCloseTo(1 / 42.0, withinPercentage(8));
        assertThat(summary.at("/population_a/value").asDouble()).isCloseTo(0.5, within(0.02));
        assertThat(summary.at("/binding/k_d/value").asDouble())
                .as("one pair in that volume is 1 mM")
                .isCloseTo(1e-3, withinPercentage(8));
        assertThat(summary.at("/binding/k_on/value").asDouble()).isCloseTo(1000 / 42.0, withinPercentage(8));
        assertThat(13.0)
                .isBetween(
                        summary.at("/observables/square/low").asDouble(),
                        summary.at("/observables/square/high").asDouble());
        assertThat(summary.at("/observables/square/at_transition_state/value").asDouble())
                .isCloseTo(9, within(1e-6));
        assertThat(Figures.inAscii(run.out()))
                .containsPattern("MFPT A->B +4\\d\\.\\d ns")
                .containsPattern("2\\.\\d\\de7 s\\^-1")
                .containsPattern("-4\\.\\d\\d kcal/mol");
        assertThat(Cli.json(folder.resolve("run/plots.json"))
                        .at("/plots/Time course of square/series/0/y/0")
                        .asDouble())
                .as("Σ (1 − s/6) s² / 3.5")
                .isCloseTo(5, within(0.2));
    }

    @Test
    void aProgramObservesItsOwnArrayAfterPickingSeeds() throws IOException {
        Walks walks = Walks.write(folder.resolve("walk.csv"), "noise", 3000, 12, run -> Math.min(run % 10, 6));
        try (Trajectories data = Trajectories.files(walks.file().toString())
                .withTrajectoryColumn("run")
                .withStates("site < 0.5", "site > 5.5")
                .withObservable("s", "site")
                .read()) {
            CommittorResult result = new CommittorEstimator().fit(data);
            float[] sites = new float[walks.sites().length];
            IntStream.range(0, sites.length).forEach(t -> sites[t] = walks.sites()[t]);
            result.seeds(10);
            Observable own = result.observe(sites);

            assertThat(own).isEqualTo(result.observables().get("s"));
            assertThat(3.0)
                    .as("though the starts average 3.9")
                    .isBetween(own.mean().low(), own.mean().high());
        }
    }

    @Test
    void aFolderOfAnEarlierReleaseCanBeCompared() throws IOException {
        String old = "src/test/resources/format-2/run";
        JsonNode same = new ObjectMapper()
                .readTree(Cli.run("compare", old, old, "--json").succeeds().out());
        JsonNode time = Cli.json(Path.of(old, "summary.json")).get("mfpt_ab");

        assertThat(same.at("/rate_ab_ratio/high").asDouble())
                .isCloseTo(
                        Math.pow(time.get("high").asDouble() / time.get("value").asDouble(), Math.sqrt(2)),
                        within(1e-6));
        Cli.run("compare", old, "src/test/resources/format-2/modes").isRefused("holds no rates");
    }

    /** The chain's first hairpin closes at site 2 of the walk, before the transition state, and its second at site 5. */
    @Test
    void aProteinsContactsAreShownByResidue() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int site : Walks.write(folder.resolve("walk.csv"), "noise", 1, 3000, run -> 0)
                .sites()) {
            text.append("MODEL\n");
            for (int bead = 0; bead < 12; bead++) {
                double x = bead == 4 && site >= 2 ? 1 : bead == 11 && site >= 5 ? 71 : 10 * bead;
                text.append(String.format(
                        Locale.ROOT,
                        "ATOM  %5d  CA  ALA A%4d    %8.3f%8.3f   0.000\n",
                        bead + 1,
                        bead + 1,
                        x,
                        bead == 1 ? site : 0.0));
            }
            text.append("ENDMDL\n");
        }
        Cli.run(
                        "committor",
                        Files.writeString(folder.resolve("chain.pdb"), text),
                        "--cv=position(2,y)",
                        "--state-a=position(2,y) < 0.05",
                        "--state-b=position(2,y) > 0.55",
                        "--out",
                        folder.resolve("run"))
                .succeeds();
        JsonNode formed = Cli.json(folder.resolve("run/plots.json"))
                .at("/plots/Structure at the transition state, by residue/series/0/y");

        assertThat(formed.get(0).asDouble()).isCloseTo(1, within(1e-9));
        assertThat(formed.get(11).isNumber()).isTrue();
        assertThat(formed.get(11).asDouble()).isZero();
    }
}
