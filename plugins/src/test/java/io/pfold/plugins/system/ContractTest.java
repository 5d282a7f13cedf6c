package io.pfold.plugins.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractTest {
    @Provide
    Arbitrary<String> systems() {
        return Arbitraries.of(
                "radial",
                "radial dim=1",
                "radial dim=2 barrier=25",
                "double-well dim=3 rotation=2 jitter=0.5",
                "double-well friction=0.5 barrier=0.5",
                "muller-brown",
                "muller-brown temperature=30",
                "muller-brown temperature=7",
                "two-channel",
                "three-well");
    }

    @Property(tries = 200, seed = "1")
    void aRunBeginsAtItsStartAndDependsOnItsSeedAlone(@ForAll("systems") String name, @ForAll long seed) {
        ModelSystem system = Systems.of(name);
        double[] start = system.start(seed);
        List<double[]> frames = Systems.trajectory(system, start, 6, seed);
        assertThat(start)
                .containsExactly(system.start(seed))
                .hasSize(system.schema().width());
        assertThat(frames).hasSize(6).allMatch(frame -> Arrays.stream(frame).allMatch(v -> Math.abs(v) < 15));
        assertThat(frames.get(0)).containsExactly(start);
        assertThat(frames.get(5)).containsExactly(Systems.after(system, start, 5, seed));
        assertThat(frames.get(5)).isNotEqualTo(Systems.after(system, start, 5, seed + 1));
    }

    @Property(tries = 200, seed = "2")
    void startsInTheStatesSurviveSinglePrecision(@ForAll("systems") String name, @ForAll long seed) {
        ModelSystem system = Systems.of(name + " start=states");
        double[] stored = Arrays.stream(system.start(seed)).map(v -> (float) v).toArray();
        assertThat(system.state(stored)).isIn(1, 2);
    }

    @Test
    void theRadialModelLeavesTheOrigin() {
        assertThat(Vectors.norm(Systems.after(Systems.of("radial dim=2"), new double[2], 5, 1)))
                .isBetween(0.5, 4.0);
    }

    @Test
    void aStartOfAnotherSystemIsRefused() {
        assertThatThrownBy(() -> Systems.after(Systems.of("radial"), new double[3], 1, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("50", "3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "radial height=3 | Known ones: barrier, interval, start, dim",
                "radial dim=0 | whole number from 1",
                "radial dim=2.5 | whole number",
                "radial barrier=NaN | from 0 to 25",
                "radial barrier=4,5 | from 0 to 25",
                "radial start=edge | spread, equilibrium, states",
                "muller-brown dim=1 | from 2",
                "double-well friction=0 | from 0.001",
                "three-well interval= | from 0.00001"
            })
    void badSettingsNameTheRemedy(String description, String remedy) {
        assertThatThrownBy(() -> Systems.of(description))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }
}
