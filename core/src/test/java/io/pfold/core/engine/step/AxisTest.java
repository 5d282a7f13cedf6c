package io.pfold.core.engine.step;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class AxisTest {
    private final Axis axis = new Axis.Squeezed();

    @Property(seed = "1")
    void aValueLiesBetweenTheEdgesOfItsBin(
            @ForAll @DoubleRange(min = 0, max = 25) double depth, @ForAll boolean nearOne) {
        float x = (float) (nearOne ? 1 - Math.exp(-depth) : Math.exp(-depth));
        int bin = axis.bin(x);
        assertThat(x).isBetween(axis.edge(bin), axis.edge(bin + 1));
    }

    @Example
    void edgesRiseFromZeroToOne() {
        assertThat(axis.edge(0)).isZero();
        assertThat(axis.edge(axis.bins())).isOne();
        for (int bin = 0; bin < axis.bins(); bin++) {
            assertThat(axis.edge(bin + 1)).isGreaterThan(axis.edge(bin));
        }
        assertThat(axis.bin(0)).isZero();
        assertThat(axis.bin(1)).isEqualTo(axis.bins() - 1);
    }
}
