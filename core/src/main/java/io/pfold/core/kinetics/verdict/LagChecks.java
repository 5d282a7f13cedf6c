package io.pfold.core.kinetics.verdict;

import static io.pfold.core.kinetics.verdict.Wording.format;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Region;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The checks that a flux, a passage time and a relaxation time share. Each stands alone, so their order does not
 * matter.
 *
 * @param lagIndex that of the lag that is reported
 * @param longerRuns whether longer runs would give longer lags
 */
public record LagChecks(Subject subject, LagScan scan, int lagIndex, boolean longerRuns) {
    /** The doublings over which a change is plain to see, with no model of it. Over fewer, less is allowed. */
    private static final int NEAR = 3;

    /**
     * What is checked.
     *
     * @param name such as "the flux"
     * @param isRate whether a poor coordinate makes it too high, and not too low
     * @param judgesFit whether the coordinate must also be right at the lag of its fit
     * @param addRuns the advice if data are lacking
     */
    public record Subject(String name, boolean isRate, boolean judgesFit, Remedy addRuns) {}

    static final Remedy FIT_LESS = Remedy.of("Use the default recipe, fewer iterations or fewer CVs.");

    public static Remedy runsOf(int frames) {
        return Remedy.of("Give runs of at least " + frames + " frames.");
    }

    /** Whether the dynamics look slower at longer lags, as with a poor coordinate. */
    public boolean slowsDown() {
        return scan.change(0, end()).value() < 0 == subject.isRate;
    }

    /** The lag at which the change shows. */
    public int end() {
        return scan.settled() > 0
                ? scan.settled()
                : isUnsettled() ? scan.top() : Math.max(lagIndex, Math.min(NEAR, scan.top()));
    }

    /** A lag at which to fit again, if the dynamics look faster at longer lags and that levels off; or else 0. */
    public int betterLag() {
        return drifts() && !slowsDown() && (scan.settled() > 0 || !isUnsettled()) ? scan.lag(end()) : 0;
    }

    public boolean drifts() {
        boolean plainly = IntStream.rangeClosed(1, Math.min(NEAR, scan.top()))
                .anyMatch(later -> scan.change(0, later)
                        .exceeds(Limits.MOST_DRIFT * Math.sqrt((double) later / NEAR), Limits.SIGNIFICANT));
        boolean inAll = Math.abs(scan.toCome(0) - scan.toCome(lagIndex)) > Limits.MOST_DRIFT;
        return isUnsettled() || (subject.judgesFit && (plainly || inAll));
    }

    private boolean isUnsettled() {
        return Math.abs(scan.toCome(lagIndex)) > Limits.MOST_BIAS
                || scan.lastChange().exceeds(Limits.MOST_AT_THE_TOP, LagScan.DISTRUST * Limits.SIGNIFICANT);
    }

    /**
     * A poor coordinate takes its changes back, which at a short lag passes for quick progress. The opposite comes of
     * momentum in the CVs, or else of overfitting.
     */
    public Optional<Finding> drift(boolean cvsHaveMomentum, Region where) {
        if (!drifts()) {
            return Optional.empty();
        }
        double ratio = Math.exp(scan.change(0, end()).value());
        String moves = format(
                "%s should not depend on the lag, but it %s by a factor of %.1f from a lag of %d to %d frames",
                capitalised(), ratio < 1 ? "falls" : "rises", Math.max(ratio, 1 / ratio), scan.lag(0), scan.lag(end()));
        String place = where.equals(Region.ALL) ? "" : ", " + where.inWords();
        String rest = isUnsettled()
                ? format(
                        " It has not levelled off, so the value given is %s bound.", ratio < 1 ? "an upper" : "a lower")
                : format(" It levels off, and the value given is that of lag %d.", scan.lag(lagIndex));
        if (slowsDown()) {
            String addCvs = "Add CVs that describe what is missing, or more data where they are thin";
            return Finding.of(
                            Check.LAG_DEPENDENCE,
                            Grade.SUBOPTIMAL,
                            moves + ": the coordinate misses part of the process" + place + "." + rest,
                            !isUnsettled() || longerRuns
                                    ? Remedy.of(addCvs, isUnsettled() ? "; or give longer runs." : ".")
                                    : Remedy.of(
                                            addCvs,
                                            "; or reach longer lags with ",
                                            Control.LAG,
                                            " or ",
                                            Control.STRIDE,
                                            "."))
                    .map(found -> found.at(where));
        }
        if (cvsHaveMomentum) {
            return Finding.of(
                    Check.LAG_DEPENDENCE,
                    Grade.NON_MARKOVIAN,
                    moves + ", and the CVs keep their direction from frame to frame." + rest,
                    Remedy.of(
                            "Fit again with ",
                            new Remedy.Use(Control.LAG, Integer.toString(scan.lag(end()))),
                            scan.settled() > 0 ? "." : longerRuns ? " or more, on longer runs." : " or more."));
        }
        return Finding.of(
                        Check.LAG_DEPENDENCE,
                        Grade.OVERFITTED,
                        moves + ", though the CVs have no momentum: the coordinate follows noise" + place + ".",
                        FIT_LESS,
                        subject.addRuns)
                .map(found -> found.at(where));
    }

    /** A check that could not have seen a drift has not passed. */
    public Optional<Finding> power() {
        if (scan.top() == 0 && !scan.cutShort()) {
            return Finding.of(
                    Check.LAG_RANGE,
                    Grade.UNDERSAMPLED,
                    "The runs are too short to compare two lags, so nothing checks " + subject.name + ".",
                    runsOf(4 * scan.lag(0) + 1));
        }
        return scan.top() > 0 && (scan.endsAtItsLimit() || scan.change(0, 1).error() <= Limits.NOISIEST_CHECK)
                ? Optional.empty()
                : Finding.of(
                        Check.LAG_RANGE,
                        Grade.UNDERSAMPLED,
                        "Longer lags are too noisy to check " + subject.name + ".",
                        subject.addRuns);
    }

    public Optional<Finding> width() {
        return width(subject, scan.estimate(lagIndex, 1));
    }

    public static Optional<Finding> width(Subject subject, Interval estimate) {
        double span = estimate.high() / estimate.low();
        return span <= Limits.WIDEST_INTERVAL
                ? Optional.empty()
                : Finding.of(
                        Check.INTERVAL_WIDTH,
                        Grade.UNDERSAMPLED,
                        "The 95% interval of " + subject.name
                                + (estimate.isResult()
                                        ? format(" spans a factor of %.1f.", span)
                                        : " spans over 1,000 times, so there is no result."),
                        subject.addRuns);
    }

    /** What speaks for the value if no check fails, as the start of a sentence. */
    public String evidence() {
        return format(
                "%s is taken at a lag of %d frame%s; longer lags would change it by about %.0f%%, which its interval includes",
                capitalised(),
                scan.lag(lagIndex),
                scan.lag(lagIndex) == 1 ? "" : "s",
                100 * Math.abs(Math.expm1(scan.toCome(lagIndex))));
    }

    private String capitalised() {
        return Character.toUpperCase(subject.name.charAt(0)) + subject.name.substring(1);
    }
}
