package io.pfold.core.engine.sums;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JackknifeGroupsTest {
    private static final int RUNS = 640;

    @Test
    void runsStayWithTheRunTheyRestartFromAndWithTheirTwins() {
        Random random = new Random(1);
        double[][][] cvs = new double[RUNS][5][1];
        for (int run = 0; run < RUNS; run++) {
            for (double[] frame : cvs[run]) {
                frame[0] = random.nextDouble();
            }
            if (run >= RUNS / 2) {
                cvs[run][0] = cvs[7 * run % (RUNS / 2)][run % 5];
            }
        }
        Session session = Sessions.of(new Sample(cvs, new int[RUNS][5]));

        byte[] groups = JackknifeGroups.groups(
                        session, List.of(new io.pfold.core.engine.step.Variable(Source.cv(0), 0, 1)), Holdout.NONE)
                .ofRun();

        int[] sizes = new int[JackknifeGroups.GROUPS];
        for (int run = RUNS / 2; run < RUNS; run++) {
            assertThat(groups[run]).isEqualTo(groups[7 * run % (RUNS / 2)]);
            sizes[groups[run]]++;
        }
        assertThat(sizes).containsOnly(RUNS / 2 / JackknifeGroups.GROUPS);
    }
}
