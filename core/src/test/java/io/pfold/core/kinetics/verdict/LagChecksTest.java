package io.pfold.core.kinetics.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.advice.Remedy;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.averages.LagScans;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Phrasing;
import io.pfold.core.outcome.Region;
import java.util.List;
import org.junit.jupiter.api.Test;

class LagChecksTest {
    private static final LagChecks.Subject FLUX = new LagChecks.Subject("the flux", true, true, Remedy.of("Add runs."));

    private static Findings judge(LagScan scan, boolean longerRuns) {
        LagChecks checks = new LagChecks(FLUX, scan, scan.best(), longerRuns);
        return Findings.of(List.of(checks.drift(true, Region.ALL), checks.power(), checks.width()), checks::evidence);
    }

    private static Grade status(double[] logs, double... errors) {
        return judge(LagScans.of(logs, errors), true).status();
    }

    @Test
    void aSlightDriftThatDiesAwayIsGood() {
        assertThat(status(new double[] {0.1, 0.05, 0.025, 0.012}, 0.005, 0.01, 0.02))
                .isEqualTo(Grade.GOOD);
    }

    @Test
    void aSlightDriftThatGoesOnIsNot() {
        assertThat(status(new double[] {0, -0.01, -0.03, -0.07}, 0.001, 0.002, 0.004))
                .isEqualTo(Grade.SUBOPTIMAL);
    }

    /** As the flux does when its pairs are followed until the velocities are forgotten. */
    @Test
    void aRiseThatHasStoppedIsGoodOnlyIfItWasFollowedToItsLimit() {
        LagChecks.Subject followed = new LagChecks.Subject("the flux", true, false, FLUX.addRuns());
        LagScan scan = LagScans.of(new double[] {0, 0.34, 0.34}, 0.03, 0.03);

        assertThat(new LagChecks(followed, scan, 2, true).drifts()).isTrue();
        assertThat(new LagChecks(followed, scan.endingAtItsLimit(true), 2, true).drifts())
                .isFalse();
        assertThat(new LagChecks(
                                followed,
                                LagScans.of(new double[] {0, 0.34, 0.6}, 0.03, 0.03)
                                        .endingAtItsLimit(true),
                                2,
                                true)
                        .drifts())
                .isTrue();
    }

    @Test
    void aCheckThatCouldSeeNothingHasNotPassed() {
        assertThat(status(new double[] {0, 0, 0}, 0.15, 0.15)).isEqualTo(Grade.UNDERSAMPLED);
        assertThat(status(new double[] {0, 2.6}, Double.NaN)).isEqualTo(Grade.UNDERSAMPLED);
        assertThat(status(new double[] {0})).isEqualTo(Grade.UNDERSAMPLED);
        assertThat(status(new double[] {0, -0.15, -0.3, -0.48}, 0.05, 0.07, 0.12))
                .isEqualTo(Grade.SUBOPTIMAL);
    }

    @Test
    void aLongRunIsToldOfOneBoundAndOfTheStride() {
        Findings falling = judge(LagScans.of(new double[] {0, -0.5, -1}, 0.01, 0.01), false);
        Findings rising = judge(LagScans.of(new double[] {0, 0.5, 1}, 0.01, 0.01), false);

        assertThat(Phrasing.JAVA.reasons(falling).toString())
                .contains("upper bound")
                .doesNotContain("lower bound");
        assertThat(Phrasing.JAVA.advice(falling).toString())
                .contains("withStride()")
                .doesNotContain("longer runs");
        assertThat(rising.status()).isEqualTo(Grade.NON_MARKOVIAN);
        assertThat(Phrasing.JAVA.reasons(rising).toString())
                .contains("lower bound")
                .doesNotContain("upper bound");
    }
}
