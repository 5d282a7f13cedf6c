package io.pfold.core.kinetics.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private final Random random = new Random(1);

    @Test
    void aRepeatedCvIsNamedOnceAndNoiseNever() {
        List<Draws.Frame> frames = new ArrayList<>();
        for (int t = 0; t < 800; t++) {
            float x = (float) random.nextGaussian();
            float y = (float) random.nextGaussian();
            frames.add(new Draws.Frame(
                    0, t, 1, new float[] {3 * x + y * y, x, x, y, (float) random.nextGaussian()}, new float[0]));
        }
        Explanation found = Explanation.of(
                new Sample(frames, 5),
                List.of(Source.series(Series.R), Source.cv(0), Source.cv(1), Source.cv(2), Source.cv(3)));
        assertThat(found.terms()).extracting(Explanation.Term::cv).containsExactly(0, 2);
        // The variances are 9 and 2.
        assertThat(found.terms().get(0).share()).isCloseTo(9 / 11.0, within(0.05));
        assertThat(found.lost()).isLessThan(1e-6);
    }

    @Test
    void twoGroupsHaveAValleyBetweenThemAndOneHasNone() {
        double[] two = IntStream.range(0, 600)
                .mapToDouble(k -> random.nextGaussian() + 10 * (k % 2))
                .toArray();
        assertThat(Valley.in(two).orElseThrow().at()).isBetween(3.0, 7.0);
        assertThat(Valley.in(
                        DoubleStream.generate(random::nextGaussian).limit(600).toArray()))
                .isEmpty();
    }
}
