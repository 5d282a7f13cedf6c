package io.pfold.plugins.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ArctangentTest {
    @Test
    void hasTheBitsOfTheLibrary() {
        double[] special = {
            0.0, -0.0, 1, -1, 1e-300, -1e-30, 1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
        };
        double[] values = DoubleStream.concat(Arrays.stream(special), new Random(1).doubles(1500, -3, 3))
                .toArray();
        long differing = 0;
        float[] together = new float[values.length + 1];
        for (double y : values) {
            Arctangent.of(Arrays.stream(values).map(x -> y).toArray(), values, values.length, together, 1);
            for (int k = 0; k < values.length; k++) {
                float expected = (float) Math.atan2(y, values[k]);
                differing += Float.compare(Arctangent.of(y, values[k]), expected) == 0 ? 0 : 1;
                differing += Float.compare(together[k + 1], expected) == 0 ? 0 : 1;
            }
        }
        assertThat(differing).isZero();
    }
}
