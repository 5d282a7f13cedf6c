package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.InputException;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The exact times are those of the model systems' finite-volume solver. */
@Tag("slow")
class ModesEstimatorTest {
    /** With a fifth as many, the times scatter by as much as the tolerance. */
    private static final int RUNS = 40_000;

    private static final Sample THREE_WELLS =
            Sessions.simulate(Sessions.system("three-well", Map.of("dim", "3")), RUNS, 11, 1);
    private static final ModesEstimator ESTIMATOR = new ModesEstimator().withDt(0.02);
    private static final ModesResult PLAIN = ESTIMATOR.fit(THREE_WELLS.cvs());

    @Test
    void findsBothTimesOfThreeWells() {
        assertThat(PLAIN.timescales().get(0).value()).isCloseTo(30.24, withinPercentage(15));
        assertThat(PLAIN.timescales().get(1).value()).isCloseTo(5.487, withinPercentage(15));
        assertThat(PLAIN.trapped()).isEmpty();
    }

    @Test
    void setsATrappedTrajectoryAside() {
        double[][][] planted = Arrays.copyOf(THREE_WELLS.cvs(), RUNS + 1);
        Random random = new Random(1);
        planted[RUNS] = new double[300][];
        Arrays.setAll(
                planted[RUNS],
                t -> t == 0 ? planted[0][0] : random.doubles(3, 7.8, 8.2).toArray());
        ModesResult result = ESTIMATOR.fit(planted);

        assertThat(result.trapped()).containsExactly((long) RUNS);
        assertThat(result.labels()[RUNS]).containsOnly(0);
        assertThat(result.verdict().reasons().get(0)).contains("trajectory " + RUNS);
        for (int mode = 0; mode < 2; mode++) {
            assertThat(result.timescales().get(mode).value())
                    .isCloseTo(PLAIN.timescales().get(mode).value(), withinPercentage(5));
        }
    }

    @Test
    void everyRecipeFindsTheDoubleWellAndItsBasins() {
        Sample sample = Sessions.simulate(Sessions.system("double-well", Map.of()), 6000, 11, 1);
        double[] x = sample.column(0);
        for (String recipe : List.of("auto", "left", "right")) {
            ModesResult result = new ModesEstimator()
                    .withCount(1)
                    .withRecipe(recipe)
                    .withDt(0.01)
                    .fit(sample.cvs());
            assertThat(result.timescales().get(0).value()).as(recipe).isCloseTo(8.395, withinPercentage(20));
            int[] labels = new Sample(sample.cvs(), result.labels()).flatLabels();
            List<Integer> sides = IntStream.range(0, x.length)
                    .filter(t -> labels[t] > 0)
                    .mapToObj(t -> (int) Math.signum(x[t]) * (2 * labels[t] - 3))
                    .toList();
            assertThat(sides.size()).isGreaterThan(x.length / 4);
            assertThat(Set.copyOf(sides)).hasSize(1);
        }
    }

    @Test
    void oneBasinGivesItsTimeAndNoStates() {
        ModesResult result = new ModesEstimator().withCount(1).fit(relaxing(0));
        assertThat(result.timescales().get(0).value()).isCloseTo(-1 / Math.log(0.9), withinPercentage(10));
        assertThat(Arrays.stream(result.labels()).flatMapToInt(Arrays::stream).max())
                .hasValue(0);
    }

    @Test
    void basinsThatNothingLinksHaveNoTime() {
        ModesResult result = new ModesEstimator().withCount(1).fit(relaxing(30));
        assertThat(result.verdict().status()).isEqualTo(Verdict.Status.DISCONNECTED);
        assertThat(result.timescales().get(0).value()).isNaN();
        assertThat(result.trapped()).isEmpty();
    }

    @Test
    void refusesWhatHasNoModes() {
        assertThatThrownBy(() -> ESTIMATOR.fit(new double[5][9][2]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No CV changes");
        assertThatThrownBy(() -> ESTIMATOR.withLag(50).fit(relaxing(0))).hasMessageContaining("too short");
        assertThatThrownBy(() -> ESTIMATOR.withCount(0)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> ESTIMATOR.withRecipe("paper")).hasMessageContaining("auto, left, right");
    }

    /** x → 0.9 x + noise, with every other run shifted. */
    private static double[][][] relaxing(double shift) {
        Random random = new Random(1);
        double[][][] runs = new double[400][50][1];
        for (int i = 0; i < runs.length; i++) {
            double x = 2 * random.nextGaussian();
            for (double[] frame : runs[i]) {
                frame[0] = x + shift * (i % 2);
                x = 0.9 * x + random.nextGaussian();
            }
        }
        return runs;
    }

    /** The four stays are spread as exponential ones with a mean of 200 frames. */
    @Test
    void aRareStateThatIsEnteredAndLeftKeepsItsRuns() {
        Random random = new Random(1);
        int[] stays = {30, 100, 210, 460};
        double[][][] runs = new double[40][4000][2];
        for (int i = 0; i < runs.length; i++) {
            double x = 0;
            for (int t = 0; t < runs[i].length; t++) {
                x = 0.9 * x + random.nextGaussian();
                boolean rare = i < 4 && t >= 1000 && t < 1000 + stays[i];
                runs[i][t] = new double[] {x, (rare ? 10 : 0) + 0.1 * random.nextGaussian()};
            }
        }

        ModesResult result = ESTIMATOR.withDt(1).fit(runs);

        assertThat(result.trapped()).isEmpty();
        assertThat(result.timescales().get(0).value()).isCloseTo(200, withinPercentage(30));
    }
}
