package io.pfold.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.Verdict.Status;
import io.pfold.core.profile.Jackknife;
import java.util.List;
import org.junit.jupiter.api.Test;

class MfptJudgeTest {
    private static Status statusOf(double fittedMean) {
        Jackknife one = new Jackknife(0, new double[] {-0.01, 0, 0.01});
        MfptJudge judge = new MfptJudge(List.of(new MfptRung(1, new double[0], new double[0], one)), 100);
        judge.checkLevel(fittedMean);
        return judge.judgement().status();
    }

    @Test
    void timesThatMissTheirOwnImpliedMeanAreNotGood() {
        assertThat(statusOf(1.05)).isEqualTo(Status.GOOD);
        assertThat(statusOf(0.1)).isEqualTo(Status.UNDERSAMPLED);
        assertThat(statusOf(0)).isEqualTo(Status.UNDERSAMPLED);
    }

    private static Status statusWithLongerLag(double change, double spread) {
        Jackknife first = new Jackknife(0, new double[] {-0.01, 0, 0.01});
        Jackknife longer = new Jackknife(change, new double[] {change - spread, change, change + spread});
        MfptJudge judge = new MfptJudge(
                List.of(
                        new MfptRung(1, new double[0], new double[0], first),
                        new MfptRung(2, new double[0], new double[0], longer)),
                100);
        judge.checkLags(() -> false);
        judge.checkSampling();
        return judge.judgement().status();
    }

    @Test
    void aLongerLagThatAgreesOnlyThroughItsNoiseConfirmsNothing() {
        assertThat(statusWithLongerLag(0.05, 0.05)).isEqualTo(Status.GOOD);
        assertThat(statusWithLongerLag(2.6, 0.05)).isEqualTo(Status.SUBOPTIMAL);
        assertThat(statusWithLongerLag(2.6, 1)).isEqualTo(Status.UNDERSAMPLED);
        assertThat(statusWithLongerLag(2.6, Double.NaN)).isEqualTo(Status.UNDERSAMPLED);
    }
}
