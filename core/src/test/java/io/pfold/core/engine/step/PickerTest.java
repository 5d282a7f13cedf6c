package io.pfold.core.engine.step;

import static io.pfold.core.engine.kernel.Kernel.TILE;
import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.engine.kernel.Kernels;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PickerTest {
    @Property(seed = "1", tries = 300)
    void copiesTheListedFramesAndThenZeros(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = TILE) int count,
            @ForAll @IntRange(min = 1, max = 40) int stretch,
            @ForAll @IntRange(max = 20) int framesAfter,
            @ForAll @IntRange(min = 1, max = 50) int columns) {
        Random random = new Random(seed);
        int[] frames = new int[count + 1];
        for (int k = 1; k <= count; k++) {
            frames[k] = Math.max(0, frames[k - 1] + (random.nextInt(stretch) == 0 ? random.nextInt(9) - 2 : 1));
        }
        float[] column = new float[Arrays.stream(frames).max().orElseThrow() + 1 + framesAfter];
        Arrays.fill(column, Float.NaN);
        float[] expected = new float[TILE];
        boolean consecutive = true;
        for (int k = 0; k < count; k++) {
            column[frames[k + 1]] = 1 + frames[k + 1];
            expected[k] = 1 + frames[k + 1];
            consecutive &= frames[k + 1] == frames[1] + k;
        }
        Picker picker = new Picker(Kernels.select("vector", notice -> {}));
        float[] row = new float[Picker.ROOM];

        assertThat(picker.choose(frames, 1, count, columns)).isEqualTo(consecutive);
        picker.copy(column, row);

        assertThat(Arrays.copyOf(row, TILE)).isEqualTo(expected);
    }
}
