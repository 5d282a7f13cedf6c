package io.pfold.core.kinetics.averages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LagScanTest {
    @Test
    void aLevelScanHasNoBiasAndGivesAnEarlyLag() {
        LagScan scan = LagScans.of(new double[] {0, 0, 0, 0}, 0.005, 0.01, 0.02);

        assertThat(scan.best()).isLessThan(2);
        assertThat(scan.toCome(0)).isZero();
    }

    /** White noise in q adds c / k to the flux. */
    @Test
    void theIntervalHoldsTheLimitOfAFluxThatIsStillFalling() {
        double[] logs = IntStream.of(1, 2, 4)
                .mapToDouble(lag -> Math.log(1 + 0.6 / lag))
                .toArray();
        LagScan scan = LagScans.of(logs, 0.005, 0.01);

        assertThat(scan.best()).isEqualTo(2);
        assertThat(scan.log(2).exponential(1).low()).isGreaterThan(1);
        assertThat(scan.estimate(2, 1).low()).isLessThan(1);
    }

    /** No one step stands out from its noise. */
    @Test
    void aSlowSteadyFallIsFollowedToTheCount() {
        double[] logs = {0.25, 0.2, 0.15, 0.1, 0.05, 0};
        LagScan scan = LagScans.of(logs, 0.08, 0.08, 0.08, 0.08, 0.08);

        assertThat(logs[scan.best()]).isGreaterThan(0.1);
        assertThat(logs[scan.endingAtItsLimit(true).best()]).isLessThan(0.1);
    }

    @Test
    void oneWildLagAtTheTopIsNotBelievedButWidensTheIntervalIfItIsNoNoise() {
        LagScan noisy = LagScans.of(new double[] {0, 0, 0, 0, -0.3}, 0.01, 0.02, 0.04, 0.15);
        LagScan abrupt = LagScans.of(new double[] {0, 0, 0, 0, -0.7}, 0.01, 0.02, 0.04, 0.15);

        assertThat(noisy.hiddenError(noisy.best())).isLessThan(0.03);
        assertThat(abrupt.log(abrupt.best()).value()).isZero();
        assertThat(abrupt.estimate(abrupt.best(), 1).low()).isLessThan(Math.exp(-0.7));
    }
}
