package io.pfold;

import static io.pfold.testing.Sessions.doubles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.core.engine.sums.Holdout;
import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import io.pfold.testkit.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

class CommittorEstimatorTest {
    /** A tenth of the paper's example. */
    private static final int RUNS = 9091;

    private static final ModelSystem RADIAL = Sessions.system("radial", Map.of());
    private static final Sample SHORT_RUNS = Sessions.simulate(RADIAL, RUNS, 11, 1);

    private final CommittorEstimator estimator = new CommittorEstimator().withBackend("vector");
    private final CommittorEstimator fitOnly = estimator.withFitOnly(true);

    @Provide
    Arbitrary<Sample> walks() {
        return Samples.walks();
    }

    @Property(seed = "1", tries = 24)
    void valuesStayInRangeAndStatesStayFixed(
            @ForAll("walks") Sample sample,
            @ForAll boolean paper,
            @ForAll boolean sigmoid,
            @ForAll @IntRange(min = 1, max = 5) int lag) {
        CommittorResult result = fit(
                estimator
                        .withRecipe(paper ? "paper" : "auto")
                        .withEnvelope(sigmoid ? "sigmoid" : "exponential")
                        .withIterations(5)
                        .withLag(lag),
                sample);
        float[] q = result.committor();
        int[] labels = sample.flatLabels();
        assertThat(IntStream.range(0, q.length))
                .allMatch(t -> labels[t] == 0 ? q[t] >= 0 && q[t] <= 1 : q[t] == labels[t] - 1);
        assertThat(Arrays.stream(doubles(result.weights()))).allMatch(w -> w >= 0 && Double.isFinite(w));
        assertThat(result.backend()).startsWith("vector-");
    }

    @Property(seed = "1", tries = 15)
    void swappingTheStatesGivesOneMinusQ(@ForAll("walks") Sample sample) {
        double[] swapped = doubles(fit(fitOnly, sample.swapped()).committor());
        assertThat(Arrays.stream(swapped).map(q -> 1 - q).toArray())
                .containsExactly(doubles(fit(fitOnly, sample).committor()), within(2e-3));
    }

    @Property(seed = "1", tries = 4)
    void anyThreadCountGivesTheSameBits(@ForAll @IntRange(min = 2, max = 9) int threads, @ForAll boolean paper) {
        List<CommittorResult> results = new ArrayList<>();
        for (int count : new int[] {1, threads}) {
            ForkJoinPool pool = new ForkJoinPool(count);
            results.add(fit(
                    estimator
                            .withRecipe(paper ? "paper" : "auto")
                            .withIterations(3)
                            .withPool(pool),
                    SHORT_RUNS));
            assertThat(pool.isShutdown()).isFalse();
            pool.shutdown();
        }
        assertThat(results.get(1).committor()).isEqualTo(results.get(0).committor());
        assertThat(results.get(1).weights()).isEqualTo(results.get(0).weights());
        assertThat(results.get(1).kinetics().flux())
                .isEqualTo(results.get(0).kinetics().flux());
    }

    @Example
    @Tag("slow")
    void findsTheAnalyticCommittorWithEitherRecipe() {
        assertThat(error(RADIAL, SHORT_RUNS, fit(fitOnly, SHORT_RUNS))).isLessThan(0.02);
        assertThat(error(RADIAL, SHORT_RUNS, fit(fitOnly.withRecipe("paper").withIterations(300), SHORT_RUNS)))
                .isLessThan(0.06);
    }

    @Example
    @Tag("slow")
    void findsACommittorThatIsNoSumOverTheColumns() {
        ModelSystem system = Sessions.system("muller-brown", Map.of("dim", "6", "nuisance-time", "5"));
        Sample sample = Sessions.simulate(system, 30_000, 11, 1);
        assertThat(error(system, sample, fit(fitOnly, sample))).isLessThan(0.02);
    }

    @Example
    void constantAndRepeatedCvsAreHarmless() {
        double[][][] padded = Arrays.stream(SHORT_RUNS.cvs())
                .map(run -> Arrays.stream(run)
                        .map(frame -> IntStream.range(0, 60)
                                .mapToDouble(k -> k < 58 ? frame[k % 50] : 7)
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        assertThat(error(RADIAL, SHORT_RUNS, fitOnly.fit(padded, SHORT_RUNS.labels())))
                .isLessThan(0.02);
        CommittorResult blind = estimator.fit(new double[RUNS][11][2], SHORT_RUNS.labels());
        assertThat(Arrays.stream(doubles(blind.committor())).distinct()).hasSize(3);
        assertThat(blind.verdict().status()).isNotEqualTo(Verdict.Status.GOOD);
    }

    @Example
    void heldOutTrajectoriesGetValuesButDoNotShapeTheFit() {
        Holdout holdout = Holdout.of(0.25, RUNS, 1);
        double[][][] spoiled = SHORT_RUNS.cvs().clone();
        Arrays.setAll(spoiled, i -> holdout.contains(i) ? new double[11][50] : spoiled[i]);
        CommittorResult result = fit(fitOnly.withHoldout(0.25), SHORT_RUNS);
        float[] q = result.committor();
        float[] other =
                fitOnly.withHoldout(0.25).fit(spoiled, SHORT_RUNS.labels()).committor();
        assertThat(IntStream.range(0, q.length).filter(t -> !holdout.contains(t / 11)))
                .allMatch(t -> q[t] == other[t]);
        assertThat(error(RADIAL, SHORT_RUNS, result)).isLessThan(0.02);
        assertThat(result.holdoutDr2().orElseThrow() / result.dr2()).isBetween(0.25, 0.45);
    }

    @Example
    void twoFitsAtOnceGiveWhatTheyGiveAlone() {
        CompletableFuture<CommittorResult> other =
                CompletableFuture.supplyAsync(() -> fit(fitOnly, SHORT_RUNS.swapped()));
        assertThat(fit(fitOnly, SHORT_RUNS).committor())
                .isEqualTo(fit(fitOnly, SHORT_RUNS).committor());
        assertThat(other.join().committor())
                .isEqualTo(fit(fitOnly, SHORT_RUNS.swapped()).committor());
    }

    @Example
    void aCancelledFitStopsAndLeavesNoThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        AtomicBoolean cancelled = new AtomicBoolean();
        List<Progress> reports = new ArrayList<>();
        CommittorEstimator endless = estimator
                .withRecipe("paper")
                .withCancellation(cancelled::get)
                .withListener(progress -> {
                    reports.add(progress);
                    cancelled.set(progress.iteration() > 0);
                });
        assertThatThrownBy(() -> fit(endless, SHORT_RUNS)).isInstanceOf(CancellationException.class);
        assertThat(reports).hasSize(2);
        assertThat(reports.get(1).score()).isLessThan(reports.get(0).score());
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getName().startsWith("ForkJoinPool-"))
                .isSubsetOf(before);
    }

    @Example
    void badInputNamesTheCauseAndTheRemedy() {
        double[][][] x = {{{0}, {1}, {2}}};
        refused(estimator, x, new int[][] {{0, 0, 2}}, "State A is empty");
        refused(estimator, x, new int[][] {{1, 0, 0}}, "State B is empty");
        refused(estimator, x, new int[][] {{1, 2, 0}}, "No pair of frames starts outside the states");
        refused(estimator, x, new int[][] {{1, 0}}, "3 frames but labels for 2");
        refused(estimator, x, new int[][] {{1, 3, 2}}, "frame 1 has the label 3");
        int[][] labels = {{1, 0, 2}};
        refused(estimator.withLag(3), x, labels, "too short for a lag of 3");
        refused(estimator.withHoldout(0.5), x, labels, "there is only one");
        assertThatThrownBy(() -> estimator.withBasis("fourier"))
                .hasMessageContaining("chebyshev, monomial, piecewise-linear");
        assertThatThrownBy(() -> estimator.withEnvelope("box")).hasMessageContaining("exponential, sigmoid");
        assertThatThrownBy(() -> estimator.withBackend("gpu")).hasMessageContaining("auto, vector, scalar");
        refused(estimator, new double[][][] {x[0], null}, new int[][] {labels[0], labels[0]}, "Trajectory 1 is null");
        refused(estimator, new double[][][] {{{0}, null, {2}}}, labels, "Trajectory 0, frame 1 is null");
        refused(estimator, x, new int[][] {null}, "labels 0 is null");
        refused(
                estimator,
                new double[][][] {{{0}, {Double.NaN}, {2}}},
                labels,
                "Trajectory 0, frame 1, column 0 is NaN");
        refused(estimator, new double[][][] {{{0}, {1, 1}, {2}}}, labels, "frame 1 has 2 CVs");
        assertThatThrownBy(() -> estimator.withDt(0)).isInstanceOf(InputException.class);
        assertThat(estimator.fit(x, labels).verdict().status())
                .as("one passage")
                .isEqualTo(Verdict.Status.UNDERSAMPLED);
    }

    private static void refused(CommittorEstimator estimator, double[][][] cvs, int[][] labels, String message) {
        assertThatThrownBy(() -> estimator.fit(cvs, labels))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static CommittorResult fit(CommittorEstimator estimator, Sample sample) {
        return estimator.fit(sample.cvs(), sample.labels());
    }

    private static double error(ModelSystem system, Sample sample, CommittorResult result) {
        double[] exact = Arrays.stream(sample.cvs())
                .flatMap(Arrays::stream)
                .mapToDouble(system.committor().orElseThrow())
                .toArray();
        float[] q = result.committor();
        int[] labels = sample.flatLabels();
        return Math.sqrt(IntStream.range(0, q.length)
                .filter(t -> labels[t] == 0)
                .mapToDouble(t -> (q[t] - exact[t]) * (q[t] - exact[t]))
                .average()
                .orElseThrow());
    }
}
