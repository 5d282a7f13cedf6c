package io.pfold.plugins.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.ModelSystem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables are the output of src/test/python/reference_answers.py. */
class ExactAnswersTest {
    @ParameterizedTest
    @CsvSource({
        "radial, 0.001186, 421.59, 421.59, 10.055, 202.76, 1.7541",
        "radial barrier=12, 7.5491e-07, 6.6233e+05, 6.6233e+05, 11.814, 3.3116e+05, 5.713",
        "double-well, 0.028875, 17.316, 17.316, 0.28957, 8.395, 0.07552",
        "muller-brown rotation=0 dim=2, 0.0088016, 102.46, 11.161, 0.50016, 9.6499, 0.32472",
        "two-channel, 0.0093225, 55.772, 51.495, 0.61805, 26.235, 0.34317",
        "three-well rotation=0 dim=2, 0.0073341, 69.265, 67.085, 5.3063, 30.276, 5.4978"
    })
    void ratesAndTimesAgreeWithSciPy(
            String system, double flux, double ab, double ba, double path, double t1, double t2) {
        Map<String, Double> expected = Map.of(
                "flux",
                flux,
                "mfpt_ab",
                ab,
                "mfpt_ba",
                ba,
                "transition_path_time",
                path,
                "timescale_1",
                t1,
                "timescale_2",
                t2);
        Map<String, Double> answers = Systems.of(system).answers();
        assertThat(answers).containsOnlyKeys(expected.keySet());
        expected.forEach((key, value) -> assertThat(answers.get(key)).as(key).isCloseTo(value, withinPercentage(0.3)));
    }

    @ParameterizedTest
    @CsvSource({
        "radial dim=2, 3.3, -4.4, 0.0694",
        "radial dim=2, 0, 8.2, 0.8529",
        "radial dim=2 barrier=12, 8.2, 0, 0.9352",
        "double-well dim=2, -0.3, 5, 0.1378",
        "double-well dim=2, 0.1, -1, 0.6455",
        "muller-brown rotation=0 dim=2, -0.82, 0.62, 0.2896",
        "muller-brown rotation=0 dim=2, -0.05, 0.47, 0.8727",
        "two-channel, -0.3, 0.95, 0.4881",
        "two-channel, 0.1, -1, 0.3938",
        "three-well rotation=0 dim=2, 0, -0.4, 0.5159",
        "three-well rotation=0 dim=2, 0.5, 0.9, 0.8191"
    })
    void committorsAgreeWithSciPy(String system, double x, double y, double expected) {
        double q = Systems.of(system).committor().orElseThrow().applyAsDouble(new double[] {x, y});
        assertThat(q).isCloseTo(expected, within(0.002));
    }

    @Test
    void timeToAIsTheDoubleIntegral() {
        // T(x) = ∫ from −1 to x of exp U(y) ∫ from y to ∞ of exp −U(z), by the midpoint rule.
        double h = 1e-4;
        ModelSystem system = Systems.of("double-well");
        for (double x : List.of(-0.5, 0.0, 1.2)) {
            double beyond = 0;
            double expected = 0;
            for (int i = 35_000; i >= 0; i--) {
                double y = -1 + (i + 0.5) * h;
                double weight = Math.exp(-4 * Math.pow(y * y - 1, 2));
                expected += y < x ? (beyond + weight * h / 2) / weight * h : 0;
                beyond += weight * h;
            }
            assertThat(system.mfptToA().orElseThrow().applyAsDouble(new double[] {x}))
                    .isCloseTo(expected, withinPercentage(0.01));
        }
    }

    @Test
    void theHighestBarrierKeepsItsDigits() {
        // Kramers: the MFPT is 2π exp(barrier) / √(8b · 4b), with a correction of 3/(8b); the two wells relax twice as
        // fast.
        double kramers = 2 * Math.PI * Math.exp(25) / Math.sqrt(32 * 25 * 25) * (1 + 3 / 200.0);
        Map<String, Double> answers = Systems.of("double-well barrier=25").answers();
        assertThat(answers.get("mfpt_ab")).isCloseTo(kramers, withinPercentage(0.2));
        assertThat(answers.get("timescale_1")).isCloseTo(kramers / 2, withinPercentage(0.2));
    }

    @Test
    void inertiaClaimsNoExactAnswer() {
        ModelSystem system = Systems.of("double-well friction=1");
        assertThat(system.committor()).isEmpty();
        assertThat(system.mfptToA()).isEmpty();
        assertThat(system.answers()).isEmpty();
    }
}
