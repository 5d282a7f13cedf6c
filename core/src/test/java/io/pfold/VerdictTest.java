package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.Verdict.Status;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.kinetics.committor.Counted;
import io.pfold.spi.ModelSystem;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Rates against exact ones, and planted faults. */
@Tag("slow")
class VerdictTest {
    private static final ModelSystem RADIAL = Sessions.system("radial", Map.of());
    private static final Sample SHORT_RUNS = Sessions.simulate(RADIAL, 20_000, 11, 1);

    private final CommittorEstimator estimator = new CommittorEstimator().withDt(RADIAL.interval());

    @Test
    void soundDataAreGoodAndTheIntervalsHoldTheExactRates() {
        CommittorResult result = fit(estimator, SHORT_RUNS);
        assertThat(result.verdict().status()).isEqualTo(Status.GOOD);
        assertThat(result.verdict().advice()).isEmpty();
        Kinetics rates = result.kinetics();
        assertThat(RADIAL.answers().get("flux"))
                .isBetween(rates.flux().low(), rates.flux().high());
        assertThat(RADIAL.answers().get("mfpt_ab"))
                .isBetween(rates.mfptAb().low(), rates.mfptAb().high());
        assertThat(rates.flux().high() / rates.flux().low()).isLessThan(1.3);
        assertThat(rates.barrier().value()).isCloseTo(4.07, withinPercentage(8));
        double[] natural = result.profiles().get("natural");
        assertThat(natural[natural.length - 1])
                .as("from R = 2 to R = 12, with D = 1")
                .isCloseTo(10, withinPercentage(5));
    }

    @Test
    void twoChannelsSampledUnevenlyGiveTheGridsFlux() {
        ModelSystem system = Sessions.system("two-channel", Map.of());
        CommittorResult result = fit(estimator.withDt(system.interval()), Sessions.simulate(system, 40_000, 11, 1));
        assertThat(result.kinetics().flux().value()).isCloseTo(system.answers().get("flux"), withinPercentage(10));
        assertThat(result.ranking()).containsExactly(0, 1);
    }

    @Test
    void hiddenColumnsAreSuboptimal() {
        Verdict verdict =
                estimator.fit(firstColumns(SHORT_RUNS, 25), SHORT_RUNS.labels()).verdict();
        assertThat(verdict.status()).isEqualTo(Status.SUBOPTIMAL);
        assertThat(verdict.reasons().get(0)).contains("upper bound");
    }

    /** The flux is forty times too high here, yet within these short runs it falls by less than a tenth. */
    @Test
    void aHiddenSlowCoordinateIsSuboptimal() {
        ModelSystem system = Sessions.system("muller-brown", Map.of("dim", "2", "rotation", "0"));
        Sample sample = Sessions.simulate(system, 50_000, 11, 1);
        double[][][] first = firstColumns(sample, 1);
        assertThat(estimator.fit(first, sample.labels()).verdict().status()).isEqualTo(Status.SUBOPTIMAL);
    }

    @Test
    void thePapersRecipeRunTooLongOnLittleDataIsOverfitted() {
        Sample little = Sessions.simulate(RADIAL, 1000, 11, 1);
        CommittorEstimator paper = estimator.withRecipe("paper").withIterations(600);
        assertThat(fit(paper, little).verdict().status()).isEqualTo(Status.OVERFITTED);
        assertThat(fit(paper.withHoldout(0.25), little).verdict().status()).isEqualTo(Status.OVERFITTED);
    }

    @Test
    void fewRunsAreUndersampled() {
        Sample few = Sessions.simulate(Sessions.system("radial", Map.of("dim", "1")), 400, 11, 2);
        assertThat(fit(estimator, few).verdict().status()).isEqualTo(Status.UNDERSAMPLED);
    }

    @Test
    void runsThatStayInTheBasinsAreDisconnectedAndGiveNoRate() {
        ModelSystem edges = Sessions.system("radial", Map.of("dim", "10", "start", "states"));
        CommittorResult result = fit(estimator, Sessions.simulate(edges, 3000, 11, 1));
        assertThat(result.verdict().status()).isEqualTo(Status.DISCONNECTED);
        assertThat(result.kinetics().flux().value()).isNaN();
    }

    @Test
    void aTrajectoryStuckInASideBasinIsNamed() {
        ModelSystem system = Sessions.system("two-channel", Map.of("start", "equilibrium"));
        Sample sample = Sessions.simulate(system, 20, 20_000, 1);
        assertThat(fit(estimator, sample).verdict().status()).isEqualTo(Status.GOOD);
        Random random = new Random(1);
        for (int t = 19_000; t < 20_000; t++) {
            sample.cvs()[7][t] = new double[] {0.1 * random.nextGaussian(), 4 + 0.1 * random.nextGaussian()};
            sample.labels()[7][t] = 0;
        }
        Verdict verdict = fit(estimator, sample).verdict();
        assertThat(verdict.status()).isEqualTo(Status.DISCONNECTED);
        assertThat(verdict.reasons().get(0)).endsWith(": trajectory 7.");
    }

    @Test
    void framesThatRememberTheirVelocitiesAreNonMarkovianAndTheRateComesFromThePlateau() {
        ModelSystem system = Sessions.system(
                "double-well", Map.of("friction", "5", "interval", "0.1", "barrier", "3", "start", "equilibrium"));
        Sample sample = Sessions.simulate(system, 4, 100_000, 1);
        double counted = new Counted(
                        Sessions.of(sample)
                                .run(new CountTransitions(Holdout.NONE))
                                .counts(),
                        0.1)
                .flux();
        CommittorResult result = fit(estimator.withDt(0.1).withLag(1), sample);
        assertThat(result.verdict().status()).isEqualTo(Status.NON_MARKOVIAN);
        assertThat(result.profiles().get("z_c1_lag1")[30] / counted).isLessThan(0.4);
        assertThat(result.kinetics().flux().value()).isCloseTo(counted, withinPercentage(15));

        CommittorResult refitted = fit(estimator.withDt(0.1), sample);
        assertThat(refitted.verdict().status()).isEqualTo(Status.GOOD);
        assertThat(refitted.profiles()).doesNotContainKey("z_c1_lag1");
        assertThat(refitted.kinetics().flux().value()).isCloseTo(counted, withinPercentage(15));
    }

    private static double[][][] firstColumns(Sample sample, int count) {
        return Arrays.stream(sample.cvs())
                .map(run -> Arrays.stream(run)
                        .map(frame -> Arrays.copyOf(frame, count))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static CommittorResult fit(CommittorEstimator estimator, Sample sample) {
        return estimator.fit(sample.cvs(), sample.labels());
    }

    @Test
    void everyTrappedTrajectoryIsListed() {
        ModelSystem system = Sessions.system("two-channel", Map.of());
        Sample sample = Sessions.simulate(system, 20_000, 11, 1);
        Random random = new Random(1);
        for (int run = 0; run < 150; run++) {
            for (int t = 5; t < 11; t++) {
                sample.cvs()[100 * run][t] =
                        new double[] {0.1 * random.nextGaussian(), 6 + 0.1 * random.nextGaussian()};
                sample.labels()[100 * run][t] = 0;
            }
        }
        Map<?, ?> verdict = (Map<?, ?>) fit(estimator, sample).summary().get("verdict");
        assertThat((List<?>) verdict.get("trapped")).hasSize(150);
    }
}
