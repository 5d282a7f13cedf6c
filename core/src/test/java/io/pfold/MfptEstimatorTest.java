package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MfptEstimatorTest {
    private static final int TOP = 8;

    /** Runs over numbered sites, of which site 0 is A. The last is labelled B, which must make no difference. */
    private record Runs(int[][] sites) {
        /** {@code next} takes the run and the site. */
        static Runs of(int runs, int frames, int sites, IntBinaryOperator next) {
            int[][] all = new int[runs][frames];
            for (int run = 0; run < runs; run++) {
                all[run][0] = run % sites;
                for (int t = 1; t < frames; t++) {
                    all[run][t] = next.applyAsInt(run, all[run][t - 1]);
                }
            }
            return new Runs(all);
        }

        float[][][] cvs() {
            return Arrays.stream(sites)
                    .map(run -> Arrays.stream(run)
                            .mapToObj(site -> new float[] {(float) site})
                            .toArray(float[][]::new))
                    .toArray(float[][][]::new);
        }

        int[][] labels() {
            return Arrays.stream(sites)
                    .map(run -> Arrays.stream(run)
                            .map(site -> site == 0 ? 1 : site == TOP ? 2 : 0)
                            .toArray())
                    .toArray(int[][]::new);
        }

        MfptResult fit(MfptEstimator estimator) {
            return estimator.fit(cvs(), labels());
        }
    }

    private static int walk(int site, SplittableRandom random) {
        return site == TOP ? TOP - 1 : Math.max(0, site + (random.nextBoolean() ? 1 : -1));
    }

    private static Runs fairWalk(int runs, int frames) {
        SplittableRandom random = new SplittableRandom(1);
        return Runs.of(runs, frames, TOP + 1, (run, site) -> walk(site, random));
    }

    /** Polynomials of degree 8 in the site are a complete basis. */
    @Property(tries = 15, seed = "1")
    void withACompleteBasisTheTimesAreThoseOfTheCounts(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 6) int sites,
            @ForAll @IntRange(min = 1, max = 3) int lag,
            @ForAll boolean uneven) {
        SplittableRandom random = new SplittableRandom(seed);
        int[][] moves = new int[sites][];
        Arrays.setAll(
                moves,
                site -> IntStream.concat(IntStream.range(0, sites), random.ints(12, 0, sites))
                        .toArray());
        Runs runs = Runs.of(600, 7, sites, (run, site) -> moves[site][random.nextInt(moves[site].length)]);
        double[][] times = new double[600][7];
        for (int run = 0; run < times.length; run++) {
            for (int t = 1; t < 7; t++) {
                times[run][t] =
                        times[run][t - 1] + (uneven ? (1 + runs.sites[run][t - 1]) * random.nextDouble(0.1, 1) : 0.25);
            }
        }
        MfptEstimator estimator = new MfptEstimator().withLag(lag).withDt(0.25);
        float[] found = (uneven ? estimator.fit(runs.cvs(), runs.labels(), times) : runs.fit(estimator)).mfpt();

        double[] expected = solveCounts(runs.sites, times, sites, lag);
        for (int site = 0; site < sites; site++) {
            assertThat((double) found[7 * site]).isCloseTo(expected[site], withinPercentage(0.1));
        }
    }

    /** τ(i) = the mean, over the windows from site i, of their time and τ at their end, found by iteration. */
    private static double[] solveCounts(int[][] runs, double[][] times, int sites, int lag) {
        double[][] counts = new double[sites][sites];
        double[] elapsed = new double[sites];
        for (int run = 0; run < runs.length; run++) {
            for (int t = 0; t + lag < runs[run].length; t++) {
                int end = t;
                while (end < t + lag && runs[run][end] != 0) {
                    end++;
                }
                counts[runs[run][t]][runs[run][end]]++;
                elapsed[runs[run][t]] += times[run][end] - times[run][t];
            }
        }
        double[] tau = new double[sites];
        for (int sweep = 0; sweep < 2000; sweep++) {
            for (int from = 1; from < sites; from++) {
                double sum = elapsed[from];
                for (int to = 0; to < sites; to++) {
                    sum += counts[from][to] * tau[to];
                }
                tau[from] = sum / Arrays.stream(counts[from]).sum();
            }
        }
        return tau;
    }

    @Test
    void aFairWalkTakesItsKnownTimeAndHasFlatProfiles() {
        Runs runs = fairWalk(9000, 9);
        MfptResult result = runs.fit(new MfptEstimator().withDt(2));
        for (int site = 0; site <= TOP; site++) {
            assertThat((double) result.mfpt()[9 * site]).isCloseTo(2.0 * site * (2 * TOP - site), withinPercentage(8));
        }
        assertThat(result.verdict().status()).isEqualTo(Verdict.Status.GOOD);
        assertThat(result.mfptMean().value())
                .isBetween(result.mfptMean().low(), result.mfptMean().high());
        for (String lag : List.of("1", "2", "4")) {
            double[] profile = Objects.requireNonNull(result.profiles().get("z_mfpt_lag" + lag));
            assertThat(Arrays.stream(profile).map(Math::abs).max().orElseThrow())
                    .isLessThan(0.05);
        }
        assertThat(result.model().evaluate(new float[][] {{0}, {TOP}}, new int[] {1, 2}))
                .containsExactly(0, result.mfpt()[9 * TOP]);
    }

    @Test
    void cvsThatHideTheSiteAreSuboptimal() {
        Runs runs = fairWalk(1, 30_000);
        float[][][] cvs = runs.cvs();
        SplittableRandom noise = new SplittableRandom(2);
        for (float[] frame : cvs[0]) {
            frame[0] += (float) (2 * noise.nextGaussian());
        }
        MfptResult result = new MfptEstimator().fit(cvs, runs.labels());
        assertThat(result.verdict().status()).isEqualTo(Verdict.Status.SUBOPTIMAL);
    }

    @Test
    void runsThatOnlyLeaveAGiveNoTime() {
        SplittableRandom random = new SplittableRandom(1);
        MfptResult result = Runs.of(200, 9, 1, (run, site) -> Math.max(1, walk(site, random)))
                .fit(new MfptEstimator());
        assertThat(result.verdict().status()).isEqualTo(Verdict.Status.DISCONNECTED);
        assertThat(result.verdict().reasons().get(0)).contains("No trajectory enters A");
        assertThat(result.mfptMean().value()).isNaN();
    }

    @Test
    void aTrappedTrajectoryIsNamed() {
        SplittableRandom random = new SplittableRandom(1);
        Runs runs = Runs.of(300, 50, TOP + 1, (run, site) -> run == 17 ? 20 + random.nextInt(3) : walk(site, random));
        Verdict verdict = runs.fit(new MfptEstimator()).verdict();
        assertThat(verdict.status()).isEqualTo(Verdict.Status.DISCONNECTED);
        assertThat(verdict.reasons().get(0)).endsWith(": trajectory 17.");
    }

    @Test
    void aBasinThatIsNeverLeftIsATrapHoweverLarge() {
        SplittableRandom random = new SplittableRandom(1);
        Runs runs = Runs.of(
                900, 9, TOP + 1, (run, site) -> site > 2 ? Math.max(3, walk(site, random)) : walk(site, random));
        assertThat(runs.fit(new MfptEstimator()).verdict().status()).isEqualTo(Verdict.Status.DISCONNECTED);
    }

    @Test
    void refusesAnEmptyStateAndTimesThatDoNotIncrease() {
        Runs runs = fairWalk(9, 3);
        assertThatThrownBy(() -> new MfptEstimator().fit(runs.cvs(), new int[9][3]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("State A is empty");
        assertThatThrownBy(() -> new MfptEstimator().fit(runs.cvs(), runs.labels(), new double[9][3]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Trajectory 0, frame 1");
    }
}
