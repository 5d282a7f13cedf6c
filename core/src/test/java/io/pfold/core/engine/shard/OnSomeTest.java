package io.pfold.core.engine.shard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OnSomeTest {
    private static final int FRAMES = 8000;

    @Test
    void everyPartOfTheInputGivesItsShare() {
        OnSome<long[]> sample = new OnSome<>(new OnSome.Size(), 0.15);
        for (int first = 0; first < 1000; first += 40) {
            long read = IntStream.range(first, first + 40)
                    .mapToObj(shard -> new Layout(new int[] {0, FRAMES}, FRAMES, 0, (long) shard * FRAMES, shard))
                    .filter(sample::reads)
                    .count();

            assertThat(read).isBetween(4L, 8L);
        }
    }
}
