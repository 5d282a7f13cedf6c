package io.pfold.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.outcome.Interval;
import org.junit.jupiter.api.Test;

class RateTableTest {
    @Test
    void anIntervalOverAThousandTimesIsNoResult() {
        Interval wild = new Interval(1e8, 1e-31, 1e47);

        assertThat(RateTable.Row.positive(false, "flux", wild, new Unit("per ps", 1), Double.NaN)
                        .value())
                .isEqualTo("no result");
        assertThat(Figures.of(wild, "ps")).isEqualTo("no result");
        assertThat(Figures.of(new Interval(20, 10, 40), "ps")).isEqualTo("20 ps (10 to 40)");
    }

    @Test
    void aBarrierMayReachBelowZero() {
        assertThat(RateTable.Row.of(true, "barrier", new Interval(1, -0.5, 2.5), new Unit("kT", 1), Double.NaN)
                        .interval())
                .isEqualTo("-0.5 to 2.5");
    }
}
