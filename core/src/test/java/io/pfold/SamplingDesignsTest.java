package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.advice.Check;
import io.pfold.spi.ModelSystem;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Fair walks on the sites 0 (A) to 10 (B): q is site / 10, the flux 1/220 a step, and the time from A to B 110 steps.
 */
class SamplingDesignsTest {
    private static final int B = 10;
    private final Random random = new Random(1);

    private int[] walk(int start, int most, IntPredicate stopsAt) {
        IntArrayList sites = IntArrayList.of(start);
        do {
            sites.add(Math.max(0, Math.min(B, sites.topInt() + (random.nextBoolean() ? 1 : -1))));
        } while (sites.size() < most && !stopsAt.test(sites.topInt()));
        return sites.toIntArray();
    }

    private List<int[]> shots() {
        return IntStream.range(0, 6000)
                .mapToObj(k -> walk(1 + k % (B - 1), 1000, site -> site % B == 0))
                .toList();
    }

    private static CommittorResult fit(List<int[]> runs, IntToDoubleFunction cv) {
        return new CommittorEstimator()
                .fit(
                        runs.stream()
                                .map(run -> Arrays.stream(run)
                                        .mapToObj(site -> new double[] {cv.applyAsDouble(site)})
                                        .toArray(double[][]::new))
                                .toArray(double[][][]::new),
                        runs.stream()
                                .map(run -> Arrays.stream(run)
                                        .map(site -> site == 0 ? 1 : site == B ? 2 : 0)
                                        .toArray())
                                .toArray(int[][]::new));
    }

    private static void assertGood(CommittorResult result) {
        assertThat(result.verdict().status())
                .as("%s", result.verdict().reasons())
                .isEqualTo(Verdict.Status.GOOD);
    }

    @Test
    void shotsThatStopInTheStatesGiveTheFluxAtEveryLag() {
        List<int[]> runs = new ArrayList<>(shots());
        IntStream.range(0, 4000).forEach(k -> runs.add(walk(k % 2 * B, 4, site -> false)));

        CommittorResult result = fit(runs, site -> site);

        assertGood(result);
        assertThat(1 / 220.0)
                .isBetween(
                        result.kinetics().flux().low(), result.kinetics().flux().high());
        assertThat(result.profiles().get("z_c1_lag8")[4]).isCloseTo(1 / 220.0, withinPercentage(15));
    }

    @Test
    void shotsAloneGiveAVerdictOnTheCommittorAndNoRate() {
        CommittorResult sharp = fit(shots(), site -> site);

        assertGood(sharp);
        assertThat(sharp.committor()[0]).isCloseTo(0.1f, within(0.02f));
        assertThat(sharp.kinetics().mfptAb().value()).isNaN();
        assertThat(fit(shots(), site -> site + 2 * random.nextGaussian())
                        .verdict()
                        .status())
                .isEqualTo(Verdict.Status.SUBOPTIMAL);
    }

    /** Over half of the runs are unfinished, and the finished ones take under half the time. */
    @Test
    void runsThatGoOneWayGiveThatTimeThoughManyAreUnfinished() {
        CommittorResult result = fit(
                IntStream.range(0, 1500)
                        .mapToObj(k -> walk(0, 70, site -> site == B))
                        .toList(),
                site -> site);

        assertGood(result);
        Estimate time = result.kinetics().mfptAb();
        assertThat(110.0).isBetween(time.low(), time.high());
        assertThat(time.high() / time.low()).isLessThan(1.4);
        assertThat(result.kinetics().flux().value()).isNaN();
        assertThat(result.kinetics().mfptBa().value()).isNaN();
    }

    @Test
    @Tag("slow")
    void runsThatWereGluedTogetherAreFoundOut() {
        ModelSystem well = Sessions.system("double-well", Map.of("interval", "0.002"));
        Sample pieces = Sessions.simulate(well, 2000, 60, 1);
        for (IntUnaryOperator length : List.<IntUnaryOperator>of(run -> 60, run -> 30 + random.nextInt(30))) {
            Trajectories.Builder glued = Trajectories.builder(List.of("x"));
            for (int run = 0; run < 2000; run++) {
                for (int t = 0, end = length.applyAsInt(run); t < end; t++) {
                    glued.add(pieces.cvs()[run][t], pieces.labels()[run][t]);
                }
            }
            try (Trajectories data = glued.build()) {
                CommittorResult result = new CommittorEstimator().fit(data);

                assertThat(result.verdict().reasons().get(0)).contains("jump", "trajectory 0, frame ");
                assertThat(result.kinetics().flux().value()).isNaN();
                assertThat(new ModesEstimator()
                                .withCount(1)
                                .fit(data)
                                .timescales()
                                .get(0)
                                .value())
                        .isNaN();
                assertThat(new MfptEstimator().fit(data).verdict().reasons().get(0))
                        .contains("jump");
                assertThat(new CommittorEstimator()
                                .fit(data.withJumpsAllowed())
                                .kinetics()
                                .flux()
                                .value())
                        .isPositive();
            }
        }
    }

    @Test
    void pathsThatWereKeptBecauseTheyCrossHoldNoRate() {
        List<int[]> paths = Stream.generate(() -> walk(0, 1000, site -> site % B == 0))
                .filter(run -> run[run.length - 1] == B)
                .limit(100)
                .toList();

        CommittorResult result = fit(paths, site -> site);

        assertThat(result.verdict().status()).isEqualTo(Verdict.Status.DISCONNECTED);
        assertThat(result.verdict().reasons().get(0)).contains("kept because they cross");
        assertThat(result.kinetics().mfptAb().value()).isNaN();
    }

    @Test
    void aFastDescentIsNoJump() {
        List<int[]> runs = IntStream.range(0, 400)
                .mapToObj(k -> walk(k % 2 * B, 30, site -> site == 3 || site == 7))
                .map(run -> Arrays.copyOf(run, run.length - 1))
                .collect(Collectors.toList());
        runs.add(new int[] {0, 1, 3, 4, 6, 7, 9, 10, 10});

        // The steps within the basins are a hundredth of those across the middle.
        CommittorResult result = fit(runs, site -> Math.tanh(1.5 * (site - 5)) + 0.002 * site);

        assertThat(result.verdict().failedChecks()).doesNotContain(Check.JUMPS);
    }

    @Test
    void aLatticeOnWhichMovesAreRareIsNotTakenForJumps() {
        int[] slow = Arrays.stream(walk(5, 6000, site -> false))
                .flatMap(site -> IntStream.generate(() -> site).limit(1 + (long) (-40 * Math.log(random.nextDouble()))))
                .toArray();

        assertThat(fit(List.of(slow), site -> site + 0.01 * random.nextGaussian())
                        .kinetics()
                        .flux()
                        .value())
                .isPositive();
    }
}
