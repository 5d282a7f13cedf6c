package io.pfold.core.kinetics.mfpt;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.kinetics.averages.Jackknife;
import org.junit.jupiter.api.Test;

class MfptChecksTest {
    @Test
    void timesThatMissTheirOwnImpliedMeanAreNotGood() {
        Jackknife one = new Jackknife(0, new double[] {-0.01, 0, 0.01});

        assertThat(MfptChecks.level(1.05, one)).isEmpty();
        assertThat(MfptChecks.level(0.1, one)).isPresent();
        assertThat(MfptChecks.level(0, one)).isPresent();
    }
}
