package io.pfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.pfold.spi.BasisFamily;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tests that a {@link BasisFamily} must pass. */
public abstract class BasisFamilyContract extends PluginContract<BasisFamily> {
    private static final int[] DEGREES = {1, 2, 3, 4, 7, 16};
    private static final int POINTS = 4097;
    private static final float UNWRITTEN = Float.NaN;

    /** For subclasses. */
    protected BasisFamilyContract() {
        super(BasisFamily.class);
    }

    @Test
    final void everyFunctionIsFiniteAndNotConstant() {
        for (int degree : DEGREES) {
            for (float[] values : evaluate(plugin(), grid(), POINTS, degree)) {
                assertTrue(
                        IntStream.range(0, POINTS).allMatch(t -> Float.isFinite(values[t])),
                        "a value of degree " + degree + " is unwritten or not finite");
                assertTrue(
                        IntStream.range(0, POINTS).anyMatch(t -> values[t] != values[0]),
                        "a function of degree " + degree + " is constant; pfold adds the constant itself");
            }
        }
    }

    @Test
    final void aValueDependsOnItsOwnPointAlone() {
        float[] x = grid();
        float[][] together = evaluate(plugin(), x, POINTS, 4);
        assertArrayEquals(grid(), x, "the points were changed");
        for (int t = 0; t < POINTS; t += 97) {
            float[][] alone = evaluate(plugin(), new float[] {x[t], 0}, 1, 4);
            for (int k = 0; k < alone.length; k++) {
                assertEquals(together[k][t], alone[k][0], 1e-5, "at " + x[t]);
                assertEquals(UNWRITTEN, alone[k][1], "a value past the count was written");
            }
        }
    }

    /** An integral, so that kinks do no harm. */
    @Test
    final void theDerivativeIntegratesToTheFunction() {
        BasisFamily family = plugin();
        int degree = 4;
        float[] x = grid();
        float[][] values = evaluate(family, x, POINTS, degree);
        for (int k = 1; k <= degree; k++) {
            double sum = values[k - 1][0];
            double travelled = 0;
            for (int t = 1; t < POINTS; t++) {
                double change = family.derivative((x[t - 1] + x[t]) / 2.0, k, degree) * (x[t] - x[t - 1]);
                sum += change;
                travelled += Math.abs(change);
                assertEquals(values[k - 1][t], sum, 0.01 * (1 + travelled), "function " + k);
            }
        }
    }

    @Test
    final void givesTheSameValuesOnAnyThread() throws InterruptedException, ExecutionException {
        BasisFamily family = plugin();
        assertRepeatable(() -> evaluate(family, grid(), POINTS, 7));
    }

    private static float[] grid() {
        float[] x = new float[POINTS];
        for (int t = 0; t < POINTS; t++) {
            x[t] = 2f * t / (POINTS - 1) - 1;
        }
        return x;
    }

    private static float[][] evaluate(BasisFamily family, float[] x, int count, int degree) {
        float[][] out = new float[degree][x.length];
        Arrays.stream(out).forEach(row -> Arrays.fill(row, UNWRITTEN));
        family.evaluate(x, count, degree, out);
        return out;
    }
}
