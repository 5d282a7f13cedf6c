package io.pfold.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.profile.Jackknife;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LadderTest {
    private static List<Jackknife> withNoise(double... spreads) {
        return Arrays.stream(spreads)
                .mapToObj(spread -> new Jackknife(0, new double[] {-spread, 0, spread}))
                .toList();
    }

    @Test
    void theShortestLagStandsUnlessALongerOneIsClearlyLessNoisy() {
        assertThat(Ladder.steadiest(withNoise(0.1, 0.2, 0.4), 0)).isZero();
        assertThat(Ladder.steadiest(withNoise(0.1, 0.11, 0.095), 0)).isZero();
        assertThat(Ladder.steadiest(withNoise(0.1, 0.2, 0.4), 1)).isEqualTo(1);
        assertThat(Ladder.steadiest(withNoise(0.4, 0.3, 0.21, 0.2, 0.5), 0)).isEqualTo(2);
    }
}
