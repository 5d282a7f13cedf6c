package org.example.gyration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.pfold.spi.CvGenerator;
import io.pfold.testkit.CvGeneratorContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class GyrationTest extends CvGeneratorContract {
    @Override
    protected CvGenerator plugin() {
        return new Gyration();
    }

    @Override
    protected List<String> arguments() {
        return List.of("10");
    }

    @Test
    void twoAtomsGiveHalfTheirDistance() {
        float[] radius = new float[1];
        generate(List.of("2")).get(0).compute(new float[][] {{1}, {1}, {1}, {4}, {5}, {1}}, 1, radius);
        assertEquals(2.5, radius[0], 1e-6);
    }
}
