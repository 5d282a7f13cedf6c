package io.pfold.core.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EliminationTest {
    /** The sizes cover whole panels and every remainder. One unknown takes part in no equation. */
    @Property(tries = 60, seed = "1")
    void theSolutionThatMadeTheSystemComesBack(@ForAll @IntRange(min = 1, max = 23) int size, @ForAll long seed) {
        Random random = new Random(seed);
        double[] solution = random.doubles(size).toArray();
        int absent = size - 1;
        solution[absent] = 0;
        double[][] rows = new double[size][size + 1];
        for (int i = 0; i < absent; i++) {
            for (int j = 0; j < absent; j++) {
                rows[i][j] = i == j && absent > 1 ? 0 : random.nextGaussian();
                rows[i][size] += rows[i][j] * solution[j];
            }
        }

        assertThat(Elimination.solve(rows)).containsExactly(solution, within(1e-8));
    }
}
