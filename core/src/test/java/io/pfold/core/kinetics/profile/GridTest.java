package io.pfold.core.kinetics.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GridTest {
    @Test
    void framesClippedToAnEndShareABinWithTheirNeighbours() {
        double[] counts = new double[Grid.AXIS.bins()];
        Arrays.setAll(counts, bin -> 10_000 * Grid.width(bin));
        counts[0] = 2000;
        counts[counts.length - 1] = 2000;

        Grid grid = Grid.of(counts);

        assertThat(grid.low(0)).isZero();
        assertThat(grid.high(0)).isGreaterThan(0.01);
        assertThat(grid.low(grid.size() - 1)).isLessThan(0.99);
        assertThat(grid.high(grid.size() - 1)).isOne();
    }
}
