package io.pfold.plugins.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.ModelSystem;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The integrators against what theory says of their averages. Tolerances are three to four standard errors. */
@Tag("slow")
class DynamicsTest {
    private static double mean(int samples, LongToDoubleFunction sample) {
        return LongStream.range(0, samples).mapToDouble(sample).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"double-well, 3000000", "radial dim=1 barrier=1, 1000000", "three-well dim=3, 2500000"})
    void aLongRunCountsTheExactFlux(String name, int frames) {
        ModelSystem system = Systems.of(name + " start=equilibrium");
        int[] lastAndCount = new int[2];
        system.run(system.start(1), frames, 1, frame -> {
            int state = system.state(frame);
            if (state != 0) {
                lastAndCount[1] += lastAndCount[0] == 3 - state ? 1 : 0;
                lastAndCount[0] = state;
            }
        });
        double expected = 2 * system.answers().get("flux") * frames * system.interval();
        assertThat((double) lastAndCount[1]).isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"muller-brown", "two-channel dim=4 rotation=5", "three-well", "radial dim=5"})
    void theCommittorIsAMartingaleOnBothSidesOfTheBarrier(String name) {
        ModelSystem system = Systems.of(name);
        ToDoubleFunction<double[]> q = system.committor().orElseThrow();
        for (double level : List.of(0.25, 0.7)) {
            double[] start = LongStream.range(0, 100_000)
                    .mapToObj(system::start)
                    .filter(frame -> Math.abs(q.applyAsDouble(frame) - level) < 0.02)
                    .findFirst()
                    .orElseThrow();
            double[] later = LongStream.range(0, 4000)
                    .mapToDouble(seed -> q.applyAsDouble(Systems.after(system, start, 4, seed)))
                    .toArray();
            double mean = mean(later.length, i -> later[(int) i]);
            double variance = mean(later.length, i -> Math.pow(later[(int) i] - mean, 2));
            assertThat(variance).isGreaterThan(1e-4);
            assertThat(mean).isCloseTo(q.applyAsDouble(start), within(4 * Math.sqrt(variance / later.length)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 50})
    void theRadialModelDiffusesSidewaysWithUnitCoefficient(int dim) {
        ModelSystem system = Systems.of("radial interval=0.002 dim=" + dim);
        double[] start = new double[dim];
        start[0] = 4;
        double variance = mean(20_000, seed -> Math.pow(Systems.after(system, start, 1, seed)[1], 2));
        assertThat(variance).isCloseTo(2 * 0.002, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"double-well start=equilibrium", "double-well start=equilibrium friction=2"})
    void equilibriumStartsStayInEquilibrium(String name) {
        ModelSystem system = Systems.of(name);
        for (int intervals : List.of(0, 40)) {
            // Equipartition: ⟨x U′(x)⟩ = kT.
            double virial = mean(40_000, seed -> {
                double x = Systems.after(system, system.start(seed), intervals, seed)[0];
                return 16 * x * x * (x * x - 1);
            });
            assertThat(virial).isCloseTo(1, within(0.12));
        }
    }

    @Test
    void inertiaMakesShortStepsBallistic() {
        ModelSystem system = Systems.of("double-well friction=1 interval=0.005");
        double square = mean(20_000, seed -> Math.pow(Systems.after(system, new double[] {1}, 2, seed)[0] - 1, 2));
        assertThat(square).isCloseTo(0.01 * 0.01, withinPercentage(4));
    }

    @Test
    void nuisanceHasItsSizeAndTime() {
        ModelSystem system = Systems.of("double-well dim=2 nuisance-size=2 nuisance-time=0.05");
        double covariance = mean(20_000, seed -> {
            double[] start = system.start(seed);
            return start[1] * Systems.after(system, start, 5, seed)[1];
        });
        assertThat(covariance).isCloseTo(4 / Math.E, within(0.11));
    }

    @Test
    void unevenFramesMoveForTheTimeTheyRecord() {
        ModelSystem system = Systems.of("double-well jitter=0.9 interval=0.0001");
        List<double[]> frames = Systems.trajectory(system, new double[] {1, 0}, 20_001, 1);
        LongToDoubleFunction gap = i -> frames.get((int) i + 1)[1] - frames.get((int) i)[1];
        LongToDoubleFunction step = i -> frames.get((int) i + 1)[0] - frames.get((int) i)[0];
        assertThat(mean(20_000, gap)).isCloseTo(1e-4, withinPercentage(1.5));
        assertThat(mean(20_000, i -> gap.applyAsDouble(i) < 0.55e-4 ? 1 : 0)).isCloseTo(0.25, within(0.012));
        assertThat(mean(20_000, i -> Math.pow(step.applyAsDouble(i), 2) / gap.applyAsDouble(i)))
                .isCloseTo(2, withinPercentage(4));
    }

    @Test
    void twoChannelStartsFavourTheUpperChannel() {
        double even = mean(10_000, seed -> Systems.of("two-channel imbalance=1").start(seed)[1] > 0 ? 1 : 0);
        double uneven = mean(10_000, seed -> Systems.of("two-channel").start(seed)[1] > 0 ? 1 : 0);
        assertThat(uneven / (1 - uneven)).isCloseTo(4 * even / (1 - even), withinPercentage(12));
    }
}
