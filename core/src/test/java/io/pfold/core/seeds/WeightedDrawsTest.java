package io.pfold.core.seeds;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WeightedDrawsTest {
    @Test
    void seedsAreSharedByWeightAndNoFrameIsUsedTooOften() {
        List<WeightedDraws.Draw> drawn = List.of(
                new WeightedDraws.Draw(0, 7, 9), new WeightedDraws.Draw(1, 2, 8), new WeightedDraws.Draw(2, 1, 7));
        WeightedDraws draws = new WeightedDraws(null, new int[0], 1);
        assertThat(counts(draws.deal(drawn, 100, 100, new SplittableRandom(1)))).containsExactly(70L, 20L, 10L);
        // What the heaviest may not take goes to the others, two to one.
        assertThat(counts(draws.deal(drawn, 100, 40, new SplittableRandom(1)))).containsExactly(40L, 40L, 20L);
    }

    private static long[] counts(LongList frames) {
        return LongStream.range(0, 3)
                .map(frame -> frames.longStream().filter(each -> each == frame).count())
                .toArray();
    }
}
