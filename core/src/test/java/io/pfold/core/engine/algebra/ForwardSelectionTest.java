package io.pfold.core.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ForwardSelectionTest {
    /** The gain of a least-squares fit is b · A⁻¹ b, here by Gaussian elimination. */
    @Property(seed = "1", tries = 20)
    void gainsAddUpToThatOfTheFullSolve(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[6][7];
        for (int sample = 0; sample < 20; sample++) {
            double[] x = random.doubles(7, -1, 1).toArray();
            IntStream.range(0, 42).forEach(k -> rows[k / 7][k % 7] += x[k / 7] * x[k % 7]);
        }
        ForwardSelection selection = ForwardSelection.of(rows);
        double gain = selection.take(4, 2) + selection.take(0, 1) + selection.gain(1, 3);
        double[] solved = Elimination.solve(Stream.of(rows).map(double[]::clone).toArray(double[][]::new));
        assertThat(gain)
                .isCloseTo(
                        IntStream.range(0, 6)
                                .mapToDouble(k -> solved[k] * rows[k][6])
                                .sum(),
                        within(1e-10));
    }
}
