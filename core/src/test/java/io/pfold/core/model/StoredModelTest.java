package io.pfold.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.Model;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A model of format 1 with every type of step. Never write it again: later versions must read these very bytes. */
class StoredModelTest {
    @Test
    void itGivesWhatAnIndependentReaderOfTheFormatGives() {
        Model model = Model.load(Path.of("src/test/resources/format-1/every-step.pfold"));
        float[][] frames = {{0.25f, -0.5f}, {-0.75f, 1.25f}, {1, 0.125f}, {3, -3}};
        // From src/test/python/read_model.py.
        float[] expected = {0.8449213f, 0.7617285f, 0.9067222f, 0.6846790f};
        assertThat(model.cvs()).containsExactly("x", "y");
        assertThat(model.evaluate(frames)).containsExactly(expected, within(1e-5f));
    }
}
