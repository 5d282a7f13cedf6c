package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.advice.Check;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Diffusion in the double well 8 (x² − 1)², under a bias. Quadrature gives the unbiased time. */
class BiasedRunsTest {
    private static final double HEIGHT = 8;
    private static final double DT = 0.001;
    private static final double RT = 2.4943;
    private static final double EXACT = exactTime();

    /** In RT, at a position, in a run and at a share of its length. */
    private interface Energy {
        double at(double x, int run, double time);
    }

    private record Runs(Trajectories data, float[] positions, float[] energies, double dt) {
        CommittorResult fit(Bias bias) {
            return new CommittorEstimator().withDt(dt).withBias(bias).fit(data);
        }

        CommittorResult fit() {
            return fit(Bias.of(TimeSeries.of(energies), 300));
        }
    }

    private static double well(double x) {
        return HEIGHT * (x * x - 1) * (x * x - 1);
    }

    private static double filling(double x) {
        return Math.abs(x) < 1 ? -0.9 * well(x) : 0;
    }

    private static double exactTime() {
        double wells = IntStream.range(-2000, 2000)
                        .mapToDouble(i -> Math.exp(-well(i / 1e3)))
                        .sum()
                / 1e3;
        return wells
                / 2
                * IntStream.range(-900, 900)
                        .mapToDouble(i -> Math.exp(well(i / 1e3)))
                        .sum()
                / 1e3;
    }

    /** With a friction the particle has a mass, and the same diffusion constant of 1. */
    private static Runs simulate(int runs, int frames, int stride, double relaxation, Energy bias) {
        SplittableRandom random = new SplittableRandom(1);
        Trajectories.Builder builder = Trajectories.builder(List.of("x"));
        float[] positions = new float[runs * frames];
        float[] energies = new float[positions.length];
        for (int run = 0; run < runs; run++) {
            double x = runs == 1 ? -1 : -1.2 + 2.4 * run / (runs - 1);
            double velocity = 0;
            for (int t = 0; t < frames; t++) {
                double time = (double) t / frames;
                positions[run * frames + t] = (float) x;
                energies[run * frames + t] = (float) (RT * bias.at(x, run, time));
                builder.add(new double[] {x}, x < -0.9 ? 1 : x > 0.9 ? 2 : 0);
                for (int step = 0; step < 4 * stride; step++) {
                    double force = (well(x - 1e-4)
                                    - well(x + 1e-4)
                                    + bias.at(x - 1e-4, run, time)
                                    - bias.at(x + 1e-4, run, time))
                            / 2e-4;
                    velocity += (force + Math.sqrt(8 / DT) * random.nextGaussian() - velocity)
                            * Math.min(1, DT / 4 / relaxation);
                    x += velocity * DT / 4;
                }
            }
            builder.endTrajectory();
        }
        return new Runs(builder.build(), positions, energies, stride * DT);
    }

    private static void assertRight(CommittorResult result) {
        assertThat(result.verdict().failedChecks()).isEmpty();
        assertThat(result.kinetics().mfptAb().value()).isCloseTo(EXACT, withinPercentage(25));
        assertThat(EXACT)
                .isBetween(
                        result.kinetics().mfptAb().low(),
                        result.kinetics().mfptAb().high());
    }

    @Test
    void aFixedBiasGivesTheUnbiasedCommittorAndRates() {
        Runs runs = simulate(2, 150_000, 2, 0, (x, run, time) -> filling(x));
        CommittorResult result = runs.fit();

        assertRight(result);
        assertThat(result.weightSource()).isEqualTo(WeightSource.BIAS);
        assertThat(result.model().evaluate(new float[] {0.18f}))
                .as("one width of the top from it")
                .isCloseTo(0.83f, within(0.03f));
        NetworkResult network = new NetworkEstimator()
                .withDt(runs.dt)
                .withBias(Bias.of(TimeSeries.of(runs.energies), 300))
                .fit(runs.data);
        assertThat(1 / network.rate(0, 1).value()).isCloseTo(EXACT, withinPercentage(25));
    }

    @Test
    void theStartIsLeftOutWhileTheBiasGrows() {
        CommittorResult result = simulate(
                        1, 300_000, 2, 0, (x, run, time) -> Math.min(1, 5 * time) * (filling(x) + HEIGHT))
                .fit();

        assertRight(result);
        assertThat(result.summary().get("bias").toString()).containsPattern("frames_left_out=[56]\\d{4}\\b");
    }

    @Test
    void aBiasThatStillGrowsIsNotGood() {
        assertThat(simulate(1, 100_000, 2, 0, (x, run, time) -> (0.5 + time / 2) * (filling(x) + HEIGHT))
                        .fit()
                        .verdict()
                        .failedChecks())
                .contains(Check.BIAS_DRIFT);
    }

    @Test
    void rareFramesAreNotGoodEvenUnderAWeakBias() {
        assertThat(simulate(2, 3000, 100, 0, (x, run, time) -> filling(x))
                        .fit()
                        .verdict()
                        .failedChecks())
                .contains(Check.BIAS_STEP);
        assertThat(simulate(2, 3000, 400, 0, (x, run, time) -> filling(x) / 3)
                        .fit()
                        .verdict()
                        .failedChecks())
                .contains(Check.BIAS_STEP);
    }

    @Test
    void inertiaIsNotGood() {
        assertThat(simulate(2, 30_000, 10, 0.1, (x, run, time) -> filling(x))
                        .fit()
                        .verdict()
                        .failedChecks())
                .contains(Check.DIFFUSION);
    }

    @Test
    void kilojoulesThatAreTakenForKilocaloriesAreNotGood() {
        Runs runs = simulate(2, 50_000, 2, 0, (x, run, time) -> filling(x));

        assertThat(runs.fit(Bias.of(TimeSeries.of(runs.energies), 300).withEnergyUnit(4.184))
                        .verdict()
                        .failedChecks())
                .contains(Check.BIAS_STEP);
    }

    @Test
    void windowsGiveTheRateAndExposeAWrongTemperature() {
        double[][] windows = IntStream.range(0, 13)
                .mapToObj(k -> new double[] {-1.2 + 0.2 * k, 70 * RT})
                .toArray(double[][]::new);
        Runs runs = simulate(13, 60_000, 1, 0, (x, run, time) -> 35 * Math.pow(x - windows[run][0], 2));
        TimeSeries position = TimeSeries.of(runs.positions);

        assertRight(runs.fit(Bias.ofWindows(position, windows, 300)));
        assertThat(runs.fit(Bias.ofWindows(position, windows, 330)).verdict().failedChecks())
                .contains(Check.WEIGHTS);
    }

    @Test
    void theUsersOwnWeightsServeAsTheBiasDoes() {
        Runs runs = simulate(2, 30_000, 2, 0, (x, run, time) -> filling(x));
        float[] weights = new float[runs.energies.length];
        IntStream.range(0, weights.length).forEach(t -> weights[t] = (float) (7 * Math.exp(runs.energies[t] / RT)));

        assertThat(runs.fit(Bias.ofWeights(TimeSeries.of(weights)))
                        .kinetics()
                        .mfptAb()
                        .value())
                .isCloseTo(runs.fit().kinetics().mfptAb().value(), withinPercentage(1));
    }
}
