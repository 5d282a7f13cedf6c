package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The API beyond arrays, on fair walks over the sites 0 (A) to 6 (B): q is site / 6, and the flux is 1/84 a step.
 */
class TrajectoriesTest {
    private static final int[][] SITES = walks(3, 40_000);

    @TempDir
    Path folder;

    private static int[][] walks(int runs, int frames) {
        SplittableRandom random = new SplittableRandom(1);
        int[][] sites = new int[runs][frames];
        for (int[] run : sites) {
            for (int t = 0, site = 3; t < frames; t++) {
                site = Math.max(0, Math.min(6, site + (random.nextBoolean() ? 1 : -1)));
                run[t] = site;
            }
        }
        return sites;
    }

    private static int label(int site) {
        return site == 0 ? 1 : site == 6 ? 2 : 0;
    }

    private static Trajectories fed(Resources resources) {
        Trajectories.Builder builder = Trajectories.builder(List.of("the site"), resources);
        for (int[] run : SITES) {
            Arrays.stream(run).forEach(site -> builder.add(new double[] {site}, label(site)));
            builder.endTrajectory();
        }
        return builder.build();
    }

    private static TimeSeries series(IntToDoubleFunction ofSite) {
        int[] all = Arrays.stream(SITES).flatMapToInt(Arrays::stream).toArray();
        float[] values = new float[all.length];
        for (int t = 0; t < all.length; t++) {
            values[t] = (float) ofSite.applyAsDouble(all[t]);
        }
        return TimeSeries.of(values);
    }

    @Test
    @Tag("slow")
    void framesThatSpillToDiskGiveTheBitsOfArraysAtAnyLag() {
        double[][][] cvs = Arrays.stream(SITES)
                .map(run ->
                        Arrays.stream(run).mapToObj(site -> new double[] {site}).toArray(double[][]::new))
                .toArray(double[][][]::new);
        int[][] labels = Arrays.stream(SITES)
                .map(run -> Arrays.stream(run).map(TrajectoriesTest::label).toArray())
                .toArray(int[][]::new);
        CommittorResult spilled;
        try (Trajectories data = fed(new Resources().withMemory("0").withCache(folder))) {
            assertThat(data.lengths()).containsExactly(40_000, 40_000, 40_000);
            for (int lag : new int[] {1, 3}) {
                CommittorEstimator estimator = new CommittorEstimator().withLag(lag);
                CommittorResult ofArrays = estimator.fit(cvs, labels);
                assertThat(estimator.fit(data).series()).isEqualTo(ofArrays.series());
                assertThat(estimator.fit(data).kinetics()).isEqualTo(ofArrays.kinetics());
            }
            spilled = new CommittorEstimator().fit(data);
        }
        assertThat(spilled.committor())
                .as("after closing")
                .containsExactly(new CommittorEstimator().fit(cvs, labels).committor());
    }

    @Test
    void theLagScanEndsWellWithinABlockOfTheJackknife() {
        try (Trajectories data = fed(new Resources())) {
            assertThat(new CommittorEstimator().fit(data).profiles())
                    .containsKey("z_c1_lag256")
                    .doesNotContainKey("z_c1_lag512");
        }
    }

    @Test
    void resultsAreValuesThatReadWell() throws IOException {
        try (Trajectories data = fed(new Resources())) {
            CommittorResult result = new CommittorEstimator().fit(data);
            CommittorResult again =
                    new CommittorEstimator().withPool(new ForkJoinPool(3)).fit(data);
            assertThat(result)
                    .isEqualTo(again)
                    .hasSameHashCodeAs(again)
                    .isNotEqualTo(new CommittorEstimator().withDt(2).fit(data));
            assertThat(result.verdict()).isEqualTo(again.verdict());
            assertThat(result.toString()).containsPattern("120,000 frames.*good; MFPT A->B 4\\d");
            result.model().save(folder.resolve("model.pfold"));
            assertThat(Model.load(folder)).isEqualTo(result.model());
            assertThat(Model.load(folder).apply(data).values()).isEqualTo(result.committor());
        }
    }

    @Test
    void seedsLeadBackToTheirFrames() {
        try (Trajectories data = fed(new Resources())) {
            Seeds seeds = new CommittorEstimator().fit(data).seeds(30);
            List<Origin> origins = data.origins(seeds.frames());
            double[] read = new double[30];
            data.readFrames(seeds.frames(), (frame, k) -> read[k] = frame[0]);
            for (int k = 0; k < 30; k++) {
                int site = SITES[(int) origins.get(k).trajectory()][
                        (int) origins.get(k).frame()];
                assertThat(read[k]).isEqualTo(site);
                assertThat(seeds.committor()[k]).isCloseTo(site / 6f, within(0.02f));
            }
        }
    }

    @Test
    void aCoordinateMadeElsewhereGetsRatesAndAModel() {
        try (Trajectories data = fed(new Resources())) {
            CommittorResult result = new CommittorEstimator().analyze(data, series(site -> site * site), false);
            assertThat(result.kinetics().flux().value()).isCloseTo(1.0 / 84, withinPercentage(5));
            assertThat(result.model().evaluate(new float[] {9})).isCloseTo(0.5f, within(0.02f));
        }
    }

    @Test
    void theProfilesOfTheExactCommittorCountItsTransitions() {
        try (Trajectories data = fed(new Resources())) {
            for (int lag : new int[] {1, 4}) {
                Profiles profiles = Profiles.of(data, series(site -> site / 6.0), null, lag);
                assertThat(Arrays.stream(profiles.cut()))
                        .allSatisfy(level -> assertThat(level).isCloseTo(120_000.0 / 84, withinPercentage(6)));
                assertThat(Arrays.stream(profiles.histogram()).sum() / 100)
                        .isCloseTo(120_000 - 3 * lag, withinPercentage(0.01));
            }
            Profiles plain = Profiles.of(data, series(site -> site / 6.0));
            assertThat(plain.crossings()[40]).isCloseTo(120_000.0 / 14, withinPercentage(6));
            assertThat(plain.drift()[40]).isCloseTo(120_000.0 / 84, withinPercentage(15));
        }
    }

    @Test
    void singleStepsSolveTheWalk() {
        Basis all = Basis.of(6, Variable.cv(0));
        try (Trajectories data = fed(new Resources())) {
            for (Equations equations : List.of(Equations.NPNEQ, Equations.NPQ)) {
                try (Solver solver = Solver.on(data, 1)) {
                    assertThat(solver.step(equations, all).model().evaluate(new float[] {2}))
                            .isCloseTo(1 / 3f, within(0.02f));
                }
            }
            try (Solver solver = Solver.on(data, 1)) {
                assertThatThrownBy(() -> solver.values(Variable.mode(0))).isInstanceOf(InputException.class);
                assertThat(solver.eigenvectorStep(all, 1)[0])
                        .isCloseTo(-1 / Math.log(Math.cos(Math.PI / 7)), withinPercentage(5));
            }
        }
    }

    /** Single steps of the walk, both ways, from each site in proportion to its number: the weights undo that. */
    @Test
    void aWeightStepRecoversEquilibrium() {
        Trajectories.Builder builder = Trajectories.builder(List.of("site"));
        for (int site = 0; site <= 6; site++) {
            for (int copy = 0; copy < 2 * (site + 1); copy++) {
                int next = Math.max(0, Math.min(6, site + 2 * (copy % 2) - 1));
                builder.add(new float[] {site}, label(site))
                        .add(new float[] {next}, label(next))
                        .endTrajectory();
            }
        }
        try (Trajectories data = builder.build();
                Solver solver = Solver.on(data, 1)) {
            Basis all = Basis.of(6, Variable.cv(0));
            float[] weights = solver.weightStep(all).weightStep(all).values(Variable.WEIGHT);
            float[] sites = solver.values(Variable.cv(0));
            for (int t = 0; t < sites.length; t++) {
                assertThat(weights[t]).isCloseTo(4 / (sites[t] + 1), within(0.01f));
            }
        }
    }

    @Test
    void aModelOfSeveralModesMakesItsUserChoose() throws IOException {
        ModelSystem system = Sessions.system("three-well", Map.of("dim", "2"));
        Sample sample = Sessions.simulate(system, 3000, 11, 1);
        ModesResult modes = new ModesEstimator().withIterations(1).fit(sample.cvs());
        modes.model().save(folder.resolve("model.pfold"));
        Model model = Model.load(folder);
        float[] first = {(float) sample.cvs()[0][0][0], (float) sample.cvs()[0][0][1]};
        assertThatThrownBy(() -> model.evaluate(first))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2 modes");
        assertThat(model.select(1).evaluate(first)).isEqualTo(modes.mode(1)[0]);
    }

    @Test
    void messagesNameSettersAndNoFlag() throws IOException {
        Path file = Files.writeString(folder.resolve("x.csv"), "x\n1\n2\n");
        assertThatThrownBy(() -> Trajectories.files(file.toString())
                        .withTopology("a.gro")
                        .read())
                .hasMessageContaining("withTopology()")
                .hasMessageNotContaining("--");
    }
}
