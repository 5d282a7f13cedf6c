package io.pfold.core.modes;

import io.pfold.Estimate;
import io.pfold.Verdict;
import io.pfold.core.analysis.Judgement;
import io.pfold.core.analysis.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** The verdict on slow modes. */
final class ModeJudge {
    private static final int MOST_NAMED = 5;
    private static final double MOST_UNWEIGHTED = 0.1;
    /** The widest interval that is still of use, as the ratio of its ends. */
    private static final double WIDEST = 3;
    /** A plateau that scatters by more than this factor is level only because of its noise. */
    private static final double ROUGHEST = 1.5;

    private final List<Judgement.Finding> findings = new ArrayList<>();

    private ModeJudge() {}

    /**
     * Judges.
     *
     * @param unweighted the share of the pairs that have no weight
     */
    static Judgement judge(
            List<Relaxation> modes, boolean linked, double unweighted, List<Long> trapped, LongFunction<String> names) {
        ModeJudge judge = new ModeJudge();
        if (!linked || unweighted > MOST_UNWEIGHTED) {
            judge.add(
                    Verdict.Status.DISCONNECTED,
                    linked
                            ? Math.round(100 * unweighted) + "% of the frames are not linked both ways with the rest,"
                                    + " and take no part."
                            : "No path leads from one end of the slowest mode to the other and back, so no time is known.",
                    "Add runs that start between the regions, or run for longer.");
        }
        if (!trapped.isEmpty()) {
            judge.add(
                    Verdict.Status.DISCONNECTED,
                    "A mode lived on a few trajectories, which were set aside: "
                            + trapped.stream()
                                    .limit(MOST_NAMED)
                                    .map(names::apply)
                                    .collect(Collectors.joining("; "))
                            + (trapped.size() > MOST_NAMED ? "; and more." : "."),
                    "The times are those of the rest. To include that region, add runs that enter and leave it.");
        }
        for (int k = 0; k < modes.size() && linked; k++) {
            judge.check(modes.get(k), "mode " + (k + 1));
        }
        if (judge.findings.isEmpty()) {
            judge.add(Verdict.Status.GOOD, "Every implied time levels off with the lag.", "");
        }
        return new Judgement(judge.findings);
    }

    private void check(Relaxation mode, String name) {
        Estimate time = mode.time(1);
        List<Relaxation.Rung> rungs = mode.rungs();
        if (rungs.size() == 1) {
            add(
                    Verdict.Status.UNDERSAMPLED,
                    "The time of " + name
                            + " cannot be checked at a longer lag: the mode is too fast, or the runs too short.",
                    "Ask for fewer modes, or give longer runs with frames saved more often.");
        } else if (!(time.high() < WIDEST * time.low())) {
            add(
                    Verdict.Status.UNDERSAMPLED,
                    "The interval on the time of " + name + " spans more than a factor of three.",
                    "Add runs that cross between the ends of that mode.");
        } else if (mode.roughness() > Math.log(ROUGHEST)) {
            add(
                    Verdict.Status.UNDERSAMPLED,
                    "The implied time of " + name + " scatters from lag to lag by over half of itself.",
                    "Add runs that cross between the ends of that mode.");
        } else if (!mode.levelsOff()) {
            boolean rises =
                    mode.plateau().logTime().value() > rungs.get(0).logTime().value();
            add(
                    rises ? Verdict.Status.SUBOPTIMAL : Verdict.Status.NON_MARKOVIAN,
                    "The implied time of " + name + " still " + (rises ? "rises" : "falls") + " at lag "
                            + mode.plateau().lag() + ", so it is only " + (rises ? "a lower" : "an upper") + " bound.",
                    rises ? "Add CVs or frames, or fit at a longer --lag." : "Give longer runs, and a longer --lag.");
        }
    }

    private void add(Verdict.Status status, String evidence, String advice) {
        findings.add(new Judgement.Finding(status, Region.ALL, evidence, advice));
    }
}
