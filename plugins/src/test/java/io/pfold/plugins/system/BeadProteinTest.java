package io.pfold.plugins.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.ModelSystem;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BeadProteinTest {
    private final ModelSystem protein = Systems.of("bead-protein");

    @Test
    void aChainThatIsRebuiltFromItsDistancesHasThem() {
        for (long seed = 0; seed < 20; seed++) {
            double[] distances = protein.start(seed);

            assertThat(new BeadChain(distances, new Noise(1)).distances()).containsExactly(distances, within(1e-6));
        }
    }

    @Test
    void theStartsReachFromOneStateToTheOther() {
        assertThat(LongStream.range(0, 40).mapToObj(seed -> protein.state(protein.start(seed))))
                .contains(0, 1, 2);
    }

    @Test
    @Tag("slow")
    void countingGivesTheStatedFlux() {
        int frames = 200_000;
        int[] lastAndCount = {0, -1};
        protein.run(protein.start(7), frames, 7, frame -> {
            int state = protein.state(frame);
            if (state != 0 && state != lastAndCount[0]) {
                lastAndCount[0] = state;
                lastAndCount[1]++;
            }
        });

        double expected = 2 * frames * protein.answers().get("flux");
        assertThat((double) lastAndCount[1]).isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }
}
