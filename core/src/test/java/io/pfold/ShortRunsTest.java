package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.Verdict.Status;
import io.pfold.advice.Check;
import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import io.pfold.testing.Sessions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A particle with inertia behind 12 kT, from runs that never climb more than a few, against Kramers' rate. */
@Tag("slow")
class ShortRunsTest {
    private static final double BARRIER = 12;
    private static final double FRICTION = 8;
    private static final double DT = 0.06;
    private static final int FRAMES = 17;
    private static final ModelSystem WELL = Sessions.system(
            "double-well", Map.of("barrier", "" + BARRIER, "friction", "" + FRICTION, "interval", "" + DT));

    /** The curvatures are 8 and 4 times the barrier. At this height the formula is good to 3%. */
    private static final double KRAMERS_MFPT = 2
            * Math.PI
            * Math.exp(BARRIER)
            / (Math.sqrt(2) * (Math.sqrt(FRICTION * FRICTION / 4 + 4 * BARRIER) - FRICTION / 2));

    private static final double[] STARTS =
            new Random(1).doubles(30_000, -1.3, 1.3).toArray();
    private static final double[][] RUNS =
            IntStream.range(0, STARTS.length).mapToObj(ShortRunsTest::run).toArray(double[][]::new);

    private final CommittorEstimator estimator = new CommittorEstimator().withDt(DT);

    @Test
    void theDirectionOfTimeGivesTheRateWithTheSameBitsOnAnyThreads() {
        CommittorResult result = fit(estimator, 1);
        assertThat(result.summary()).containsEntry("weights_from", "starts");
        assertHoldsKramers(result, 5);
        assertThat(result.verdict().status()).isIn(Status.GOOD, Status.UNDERSAMPLED);
        CommittorResult parallel = fit(estimator, 3);
        assertThat(parallel.kinetics()).isEqualTo(result.kinetics());
        assertThat(parallel.weights()).isEqualTo(result.weights());
    }

    @Test
    void givenWeightsGiveTheRate() {
        CommittorResult result = fit(estimator.withStartWeights(weights(1)), 2);
        assertThat(result.summary()).containsEntry("weights_from", "given");
        assertHoldsKramers(result, 2.5);
        assertThat(result.verdict().status()).isEqualTo(Status.GOOD);
    }

    @Test
    void aNetworkTakesTheWeightsOfItsStartsToo() {
        for (NetworkEstimator network :
                List.of(new NetworkEstimator(), new NetworkEstimator().withStartWeights(weights(1)))) {
            NetworkResult result = network.withDt(DT).fit(data(2));

            assertThat(result.weightSource()).isIn(WeightSource.STARTS, WeightSource.GIVEN);
            assertThat(1 / KRAMERS_MFPT)
                    .isBetween(result.rate(0, 1).low(), result.rate(0, 1).high());
            assertThat(result.rate(0, 1).high())
                    .isLessThan(6 * result.rate(0, 1).low());
        }
    }

    @Test
    void oneHeavyRunIsNamedAndGetsSeeds() {
        int heavy = IntStream.range(0, RUNS.length)
                .filter(run -> RUNS[run][0] < -0.02 && RUNS[run][1] > 0.04 && RUNS[run][FRAMES - 1] > 0.8)
                .findFirst()
                .orElseThrow();
        double[] weights = Arrays.stream(weights(1).logs).map(Math::exp).toArray();
        weights[heavy] *= 1000;

        CommittorResult result = fit(estimator.withStartWeights(StartWeights.of(weights)), 2);

        assertThat(result.verdict().failedChecks()).contains(Check.HEAVY_RUNS);
        assertThat(result.verdict().reasons().toString()).contains("trajectory " + heavy + ", frame");
        assertThat(Arrays.stream(new SeedPicker(100).pick(result).frames()).filter(frame -> frame / FRAMES == heavy))
                .hasSizeGreaterThanOrEqualTo(5);
    }

    @Test
    void aRunThatCrossesOnlyAfterEveryPairHasEndedIsNamed() {
        int late = IntStream.range(0, STARTS.length)
                .filter(run -> Math.abs(STARTS[run] + 1) < 0.01)
                .findFirst()
                .orElseThrow();
        double[][] runs = RUNS.clone();
        runs[late] = IntStream.range(0, FRAMES)
                .mapToDouble(t -> STARTS[late] + 0.25 * Math.max(0, t - 8))
                .toArray();

        Verdict verdict =
                estimator.withStartWeights(weights(1)).fit(data(runs, 2)).verdict();

        assertThat(verdict.failedChecks()).contains(Check.HEAVY_RUNS);
        assertThat(verdict.reasons().toString()).contains("trajectory " + late + ", frame");
    }

    @Test
    void weightsThatFavourOneStateAreNotGood() {
        double[] logs = weights(1).logs;
        double[] tilted = IntStream.range(0, logs.length)
                .mapToDouble(run -> Math.exp(logs[run] + 2 * STARTS[run]))
                .toArray();

        assertThat(fit(estimator.withStartWeights(StartWeights.of(tilted)), 2)
                        .verdict()
                        .failedChecks())
                .contains(Check.WEIGHTS);
    }

    @Test
    void weightsOfAnotherTemperatureAreNotGood() {
        Verdict verdict = fit(estimator.withStartWeights(weights(0.85)), 2).verdict();
        assertThat(verdict.status()).isEqualTo(Status.SUBOPTIMAL);
        assertThat(verdict.reasons().get(0)).contains("given weights", "downhill");
    }

    @Test
    void runsThatStopInAStateTellNoDirectionOfTime() {
        Trajectories.Builder builder = Trajectories.builder(List.of("x"));
        for (double[] run : Arrays.copyOf(RUNS, 5000)) {
            for (int t = 0; t < FRAMES && (t == 0 || label(run[0]) != 0 || label(run[t - 1]) == 0); t++) {
                builder.add(new double[] {run[t]}, label(run[t]));
            }
            builder.endTrajectory();
        }
        CommittorResult result = estimator.withLag(1).fit(builder.build());
        assertThat(result.summary()).doesNotContainEntry("weights_from", "starts");
        assertThat(result.verdict().status()).isNotEqualTo(Status.GOOD);
    }

    @Test
    void aBiasIsAWeightInLogarithms() {
        // R T is 2.494 kJ/mol at 300 K.
        assertThat(StartWeights.ofBias(new double[] {-4.988}, 300).logs[0])
                .isCloseTo(StartWeights.of(new double[] {Math.exp(-2)}).logs[0], withinPercentage(0.1));
        assertThatThrownBy(() -> StartWeights.of(new double[] {1, -1}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("weight 1");
        assertThatThrownBy(() -> fit(estimator.withStartWeights(StartWeights.of(new double[] {1})), 1))
                .hasMessageContaining("1 start weights for 30000");
    }

    @Test
    void seedsOnAFlankComeFromRunsThatClimbed() {
        try (Trajectories data = data(2)) {
            List<Origin> seeds = data.origins(new SeedPicker(1000)
                    .pick(estimator.withFitOnly(true).fit(data))
                    .frames());
            assertThat(seeds).hasSize(1000).allMatch(seed -> seed.frame() > 0);
            double climbed = seeds.stream()
                    .filter(seed -> Math.abs(Math.abs(RUNS[(int) seed.trajectory()][(int) seed.frame()]) - 0.5) < 0.1)
                    .mapToDouble(seed -> Math.abs(STARTS[(int) seed.trajectory()]) > 0.5 ? 1 : 0)
                    .average()
                    .orElseThrow();
            assertThat(climbed).isGreaterThan(0.7);
        }
    }

    private static void assertHoldsKramers(CommittorResult result, double widest) {
        for (Estimate time :
                List.of(result.kinetics().mfptAb(), result.kinetics().mfptBa())) {
            assertThat(time.high() / time.low()).isLessThan(widest);
            assertThat(KRAMERS_MFPT).isBetween(time.low(), time.high());
        }
    }

    private static StartWeights weights(double coldness) {
        return StartWeights.of(Arrays.stream(STARTS)
                .map(x -> Math.exp(-coldness * BARRIER * Math.pow(x * x - 1, 2)))
                .toArray());
    }

    private static int label(double x) {
        return x < -0.8 ? 1 : x > 0.8 ? 2 : 0;
    }

    private static double[] run(int number) {
        List<Double> frames = new ArrayList<>();
        WELL.run(new double[] {STARTS[number]}, FRAMES, number, frame -> frames.add(frame[0]));
        return frames.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static CommittorResult fit(CommittorEstimator estimator, int threads) {
        return estimator.fit(data(threads));
    }

    private static Trajectories data(int threads) {
        return data(RUNS, threads);
    }

    private static Trajectories data(double[][] runs, int threads) {
        Trajectories.Builder builder = Trajectories.builder(List.of("x"), new Resources().withThreads(threads));
        for (double[] run : runs) {
            for (double x : run) {
                builder.add(new double[] {x}, label(x));
            }
            builder.endTrajectory();
        }
        return builder.build();
    }
}
