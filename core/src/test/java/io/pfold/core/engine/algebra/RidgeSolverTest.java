package io.pfold.core.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.core.engine.sums.Systems;
import org.junit.jupiter.api.Test;

class RidgeSolverTest {
    /** A = (1, c; c, 1) has the eigenvalue 1 − c along b = (1, −1), so that α₀ = 1 / (1 − c + ridge). */
    private static double firstCoefficient(double eigenvalue) {
        double[] system = {1, 1 - eigenvalue, 1, 1 - eigenvalue, 1, -1};
        return new RidgeSolver(new Systems(2, new double[][] {system})).solve().coefficients()[0];
    }

    @Test
    void aRegularSystemIsSolvedWhateverItsSign() {
        assertThat(firstCoefficient(0.5)).isCloseTo(2, within(1e-4));
        assertThat(firstCoefficient(-0.5)).isCloseTo(-2, within(1e-4));
    }

    @Test
    void noEigenvalueMakesAStepLongerThanASingularSystemDoes() {
        for (int k = -300; k <= 300; k++) {
            assertThat(Math.abs(firstCoefficient(k * 1e-7))).isLessThan(1.001e5);
        }
    }
}
