package io.pfold.core.input.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CadenceTest {
    private static Cadence of(Clock clock, double... readings) {
        return new Cadence(
                clock,
                readings,
                IntStream.range(1, readings.length)
                        .mapToDouble(k -> readings[k] - readings[k - 1])
                        .toArray());
    }

    @Test
    void roundedTimesGiveTheTrueIntervalAndAMissingFrameIsNoRounding() {
        Cadence thirds = of(
                Clock.PICOSECONDS,
                IntStream.rangeClosed(0, 30)
                        .mapToDouble(k -> Math.round(10.0 * k / 3) / 10.0)
                        .toArray());
        assertThat(thirds.usual()).isCloseTo(1 / 3.0, within(1e-9));
        assertThat(thirds.matches(0.4, thirds.usual(), 10.4)).isTrue();
        assertThat(thirds.matches(0.7, thirds.usual(), 10.7)).isFalse();
    }

    @Test
    void stepNumbersMustMatchExactly() {
        Cadence steps = of(Clock.STEP, 0, 1000, 2000, 3000);
        assertThat(steps.matches(1000, steps.usual(), 4000)).isTrue();
        assertThat(steps.matches(1001, steps.usual(), 4001)).isFalse();
    }
}
