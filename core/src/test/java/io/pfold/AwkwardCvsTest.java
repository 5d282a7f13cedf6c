package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.ModelSystem;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The answer depends on what the CVs tell, and not on how they tell it. The exact flux is the model system's. */
class AwkwardCvsTest {
    private static final ModelSystem WELL = Sessions.system("double-well", Map.of("barrier", "3"));
    private static final Sample RUNS = Sessions.simulate(WELL, 4000, 11, 1);
    private static final CommittorEstimator ESTIMATOR = new CommittorEstimator().withDt(WELL.interval());
    private static final CommittorResult PLAIN = fit(AwkwardCvsTest::mixed);

    /** The position shows only in the sum of the first two. */
    private static double[] mixed(double x, Random random) {
        double noise = 0.5 * random.nextGaussian();
        return new double[] {x + noise, x - noise, random.nextGaussian()};
    }

    private static double[][][] describe(Sample sample, BiFunction<Double, Random, double[]> cvs) {
        Random random = new Random(2);
        return Arrays.stream(sample.cvs())
                .map(run -> Arrays.stream(run)
                        .map(frame -> cvs.apply(frame[0], random))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static CommittorResult fit(BiFunction<Double, Random, double[]> cvs) {
        return ESTIMATOR.fit(describe(RUNS, cvs), RUNS.labels());
    }

    private static void assertAsPlain(CommittorResult result) {
        Estimate plain = PLAIN.kinetics().flux();
        assertThat(WELL.answers().get("flux")).isBetween(plain.low(), plain.high());
        assertThat(result.kinetics().flux().value()).isBetween(plain.low(), plain.high());
        assertThat(result.verdict().status())
                .as("%s", result.verdict().reasons())
                .isEqualTo(Verdict.Status.GOOD);
    }

    @Property(seed = "1", tries = 5)
    void aMonotoneChangeOfACvChangesNothing(
            @ForAll @IntRange(max = 2) int cv, @ForAll @IntRange(min = -4, max = 4) int stretch) {
        assertAsPlain(fit((x, random) -> {
            double[] cvs = mixed(x, random);
            cvs[cv] = stretch == 0 ? Math.pow(5 + cvs[cv], -6) : Math.exp(stretch * cvs[cv]);
            return cvs;
        }));
    }

    @Property(seed = "1", tries = 3)
    void norDoNoiseCvs(@ForAll @IntRange(min = 1, max = 70) int more) {
        assertAsPlain(fit((x, random) -> DoubleStream.concat(random.doubles(more), Arrays.stream(mixed(x, random)))
                .toArray()));
    }

    @Property(seed = "1", tries = 3)
    void norDoesTheirOrder(@ForAll long seed) {
        assertAsPlain(fit((x, random) -> DoubleArrays.shuffle(mixed(x, random), new Random(seed))));
    }

    @Test
    void aCommittorInAProductIsFound() {
        assertAsPlain(fit((x, random) -> {
            double sign = random.nextBoolean() ? 1 : -1;
            return new double[] {sign * x, random.nextGaussian(), sign, random.nextGaussian()};
        }));
    }

    @Test
    @Tag("slow")
    void oneUsefulCvIsFoundAmongThousands() {
        Sample few = Sessions.simulate(WELL, 1000, 11, 1);
        double[][][] cvs = describe(few, (x, random) -> {
            double[] frame = random.doubles(1500).toArray();
            frame[1234] = x;
            return frame;
        });

        CommittorResult result = ESTIMATOR.fit(cvs, few.labels());

        Estimate alone = ESTIMATOR.fit(few.cvs(), few.labels()).kinetics().flux();
        assertThat(result.kinetics().flux().value()).isBetween(alone.low(), alone.high());
        assertThat(result.ranking()).startsWith(1234);
    }

    @Test
    void aWildValueIsNamedAndDoesNoHarm(@TempDir Path folder) throws IOException {
        double[][][] cvs = describe(RUNS, AwkwardCvsTest::mixed);
        cvs[77][3][0] = 99_999;

        CommittorResult result = ESTIMATOR.fit(cvs, RUNS.labels());

        assertAsPlain(result);
        assertThat(result.summary().get("warnings").toString()).contains("trajectory 77, frame 3");

        result.model().save(folder.resolve("model.pfold"));
        Model model = Model.load(folder);
        float[] top = {0.2f, -0.2f, 0};
        float rise = model.evaluate(new float[] {0.201f, -0.2f, 0}) - model.evaluate(top);
        assertThat(model.evaluate(top)).isEqualTo(result.model().evaluate(top)).isCloseTo(0.5f, within(0.1f));
        assertThat(model.gradient(top)[0]).isCloseTo(rise / 0.001, withinPercentage(10));
    }
}
