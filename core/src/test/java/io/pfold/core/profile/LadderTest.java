package io.pfold.core.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LadderTest {
    @Test
    void aLevelLadderHasNoBiasAndGivesAnEarlyRung() {
        Ladder ladder = Ladders.of(new double[] {0, 0, 0, 0}, 0.005, 0.01, 0.02);

        assertThat(ladder.best()).isLessThan(2);
        assertThat(ladder.toCome(0)).isZero();
    }

    /** White noise in q adds c / k to the flux. */
    @Test
    void theIntervalHoldsTheLimitOfAFluxThatIsStillFalling() {
        double[] logs = IntStream.of(1, 2, 4)
                .mapToDouble(lag -> Math.log(1 + 0.6 / lag))
                .toArray();
        Ladder ladder = Ladders.of(logs, 0.005, 0.01);

        assertThat(ladder.best()).isEqualTo(2);
        assertThat(ladder.log(2).exponential(1).low()).isGreaterThan(1);
        assertThat(ladder.estimate(2, 1).low()).isLessThan(1);
    }

    @Test
    void oneWildAndNoisyRungAtTheTopIsNotBelieved() {
        Ladder ladder = Ladders.of(new double[] {0, 0, 0, 0, -0.7}, 0.01, 0.02, 0.04, 0.15);

        assertThat(ladder.log(ladder.best()).value()).isZero();
        assertThat(ladder.hiddenError(ladder.best())).isLessThan(0.03);
    }
}
