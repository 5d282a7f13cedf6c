package io.pfold.cli.job;

import io.pfold.Verdict;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.Region;
import io.pfold.core.fit.FitOutcome;
import io.pfold.spi.Cv;
import java.util.List;

/**
 * An analysis with what is needed to put it in the user's words and units.
 *
 * @param between pairs of values of q between which rates are wanted too
 */
public record Answers(Analysis analysis, FitOutcome outcome, Dataset data, List<Region> between) {
    /** Whether every check passed. Otherwise no rate may be shown as if it were sure. */
    public boolean trusted() {
        return analysis.verdict().status() == Verdict.Status.GOOD;
    }

    /** Whether counting means anything: short runs see only the transitions that happen to be quick. */
    public boolean showsCounts() {
        long transitions = analysis.counted().transitions().total();
        return transitions > 0
                && (analysis.equilibrium() || transitions >= data.origins().trajectories());
    }

    public Cv cv(int index) {
        return data.cv(index);
    }

    /** The name of the unit of time. */
    public String timeUnit() {
        return data.timeUnit();
    }

    /** The name of its inverse. */
    public String rateUnit() {
        return "per " + timeUnit().replaceAll("(?<=frame|unit)s$", "");
    }
}
