package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.BasisFamily;
import io.pfold.spi.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What a method developer does from a program. The walk's committor is its site over 6. */
class PluginObjectsTest {
    private static final Trajectories WALK = walk();

    private record Sines(String name, double frequency) implements BasisFamily {
        @Override
        public String description() {
            return "sines";
        }

        @Override
        public void evaluate(float[] x, int count, int degree, float[][] out) {
            for (int k = 0; k < degree; k++) {
                for (int t = 0; t < count; t++) {
                    out[k][t] = (float) Math.sin(frequency * (k + 1) * (x[t] + 1));
                }
            }
        }
    }

    private static Trajectories walk() {
        SplittableRandom random = new SplittableRandom(1);
        Trajectories.Builder builder = Trajectories.builder(List.of("site"));
        for (int t = 0, site = 0;
                t < 40_000;
                t++, site = Math.max(0, Math.min(6, site + (random.nextBoolean() ? 1 : -1)))) {
            builder.add(new float[] {site}, site == 0 ? 1 : site == 6 ? 2 : 0);
        }
        return builder.build();
    }

    @Test
    void anObjectIsUsedAndItsModelAsksForItAgain() throws IOException {
        Sines sines = new Sines("sines", 0.7);
        Model model = new CommittorEstimator()
                .withBasis(sines)
                .withRecipe(Recipe.PAPER)
                .withIterations(3)
                .withFitOnly(true)
                .fit(WALK)
                .model();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        model.writeTo(bytes);

        assertThat(Model.readFrom(new ByteArrayInputStream(bytes.toByteArray()), new Resources().withPlugin(sines))
                        .evaluate(new float[] {2}))
                .isCloseTo(1 / 3f, within(0.03f));
        assertThatThrownBy(() -> Model.readFrom(new ByteArrayInputStream(bytes.toByteArray()), new Resources()))
                .hasMessageContaining("'sines'");
    }

    @Test
    void theNameOfABuiltInIsRefused() {
        assertThatThrownBy(() -> new CommittorEstimator().withBasis(new Sines("chebyshev", 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("already has");
    }

    @Test
    void aProgramSolvesAStepOnItsOwnVariable() {
        try (Solver solver = Solver.on(WALK, 1)) {
            float[] sites = WALK.cvs().toArray();
            Basis line = Basis.of(1, solver.variable(sites));
            LinearSystem system = solver.system(Equations.NPNEQ, line);
            double[][] a = system.matrix();
            double[] b = system.rightSide();
            double determinant = a[0][0] * a[1][1] - a[0][1] * a[1][0];
            double[] own = {
                (b[0] * a[1][1] - b[1] * a[0][1]) / determinant, (b[1] * a[0][0] - b[0] * a[1][0]) / determinant
            };
            float[] q = solver.take(line, own).values(Variable.COMMITTOR);

            assertThat(system.coefficients()).containsExactly(own, within(1e-3));
            for (int t = 0; t < 100; t++) {
                assertThat(q[t]).isCloseTo(sites[t] / 6, within(0.02f));
            }
            assertThatThrownBy(solver::model).hasMessageContaining("your own values");
        }
    }

    @Test
    void oneFrameIsEvaluatedWithoutAllocating() {
        Model model = new CommittorEstimator()
                .withRecipe(Recipe.PAPER)
                .withIterations(5)
                .withFitOnly(true)
                .fit(WALK)
                .model();
        float[] frame = {2.5f};
        assertThat(model.evaluate(frame)).isEqualTo(model.evaluate(new float[][] {frame})[0]);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < 10_000; call++) {
            model.evaluate(frame);
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }
}
