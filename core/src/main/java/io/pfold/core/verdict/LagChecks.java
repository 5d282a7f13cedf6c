package io.pfold.core.verdict;

import static io.pfold.core.verdict.Wording.format;

import io.pfold.core.profile.Interval;
import io.pfold.core.profile.LagScan;
import io.pfold.core.verdict.Findings.Finding;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The checks that a flux, a passage time and a relaxation time share. Each stands alone, so their order does not
 * matter.
 *
 * @param rung the one that is reported
 * @param longerRuns whether longer runs would give longer lags
 */
public record LagChecks(Subject subject, LagScan scan, int rung, boolean longerRuns) {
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
    public record Subject(String name, boolean isRate, boolean judgesFit, String addRuns) {}

    /** Whether the dynamics look slower at longer lags, as with a poor coordinate. */
    public boolean slowsDown() {
        return scan.change(0, end()).value() < 0 == subject.isRate;
    }

    /** The rung at which the change shows. */
    public int end() {
        return scan.settled() > 0
                ? scan.settled()
                : isUnsettled() ? scan.top() : Math.max(rung, Math.min(NEAR, scan.top()));
    }

    public boolean drifts() {
        boolean plainly = IntStream.rangeClosed(1, Math.min(NEAR, scan.top()))
                .anyMatch(later -> scan.change(0, later)
                        .exceeds(Limits.MOST_DRIFT * Math.sqrt((double) later / NEAR), Limits.SIGNIFICANT));
        boolean inAll = Math.abs(scan.toCome(0) - scan.toCome(rung)) > Limits.MOST_DRIFT;
        return isUnsettled() || (subject.judgesFit && (plainly || inAll));
    }

    private boolean isUnsettled() {
        return Math.abs(scan.toCome(rung)) > Limits.MOST_BIAS
                || scan.lastChange().exceeds(Limits.MOST_AT_THE_TOP, LagScan.DISTRUST * Limits.SIGNIFICANT);
    }

    /**
     * A poor coordinate takes its changes back, which at a short lag passes for quick progress. The opposite comes of
     * momentum in the CVs, or else of overfitting.
     */
    public Optional<Finding> drift(BooleanSupplier cvsHaveMomentum, Region where) {
        if (!drifts()) {
            return Optional.empty();
        }
        double ratio = Math.exp(scan.change(0, end()).value());
        String moves =
                format("%s at lag %d is %.2f times that at lag %d", capitalised(), scan.lag(end()), ratio, scan.lag(0));
        String place = where.equals(Region.ALL) ? "" : ", " + where.inWords();
        String rest = isUnsettled()
                ? format(
                        " It has not levelled off, so the value given is %s bound.", ratio < 1 ? "an upper" : "a lower")
                : format(" It levels off, and the value given is that of lag %d.", scan.lag(rung));
        String longer = longerRuns ? "give longer runs" : "reach longer lags with withLag() or withStride()";
        if (slowsDown()) {
            return Optional.of(new Finding(
                    Grade.SUBOPTIMAL,
                    where,
                    moves + ": the coordinate misses part of the process" + place + "." + rest,
                    "Add CVs that describe what is missing, or more data where they are thin"
                            + (isUnsettled() ? "; or " + longer + "." : ".")));
        }
        if (cvsHaveMomentum.getAsBoolean()) {
            return Finding.of(
                    Grade.NON_MARKOVIAN,
                    moves + ", and the CVs keep their direction from frame to frame." + rest,
                    format(
                            "Fit again with withLag(%d)%s.",
                            scan.lag(end()),
                            scan.settled() > 0 ? "" : longerRuns ? " or more, on longer runs" : " or more"));
        }
        return Optional.of(new Finding(
                Grade.OVERFITTED,
                where,
                moves + ", though the CVs have no momentum: the coordinate follows noise" + place + ".",
                "Use the default recipe, fewer iterations or fewer CVs. " + subject.addRuns));
    }

    /** A check that could not have seen a drift has not passed. */
    public Optional<Finding> power() {
        if (scan.top() == 0 && !scan.cutShort()) {
            return undersampled(
                    "The runs are too short to compare two lags, so nothing checks " + subject.name + ".",
                    format("Give runs of at least %d frames.", 4 * scan.lag(0) + 1));
        }
        return scan.top() > 0 && scan.change(0, 1).error() <= Limits.NOISIEST_CHECK
                ? Optional.empty()
                : undersampled("Longer lags are too noisy to check " + subject.name + ".", subject.addRuns);
    }

    public Optional<Finding> width() {
        return width(subject, scan.estimate(rung, 1));
    }

    public static Optional<Finding> width(Subject subject, Interval estimate) {
        double span = estimate.high() / estimate.low();
        return span <= Limits.WIDEST_INTERVAL
                ? Optional.empty()
                : undersampled(
                        "The 95% interval of " + subject.name
                                + (span < 1000
                                        ? format(" spans a factor of %.1f.", span)
                                        : " spans orders of magnitude, since it rests on so few trajectories."),
                        subject.addRuns);
    }

    /** What speaks for the value if no check fails, as the start of a sentence. */
    public String evidence() {
        return format(
                "%s is taken at lag %d, with a bias of about %.0f%% that its interval includes",
                capitalised(), scan.lag(rung), 100 * Math.abs(Math.expm1(scan.toCome(rung))));
    }

    private String capitalised() {
        return Character.toUpperCase(subject.name.charAt(0)) + subject.name.substring(1);
    }

    private static Optional<Finding> undersampled(String evidence, String advice) {
        return Finding.of(Grade.UNDERSAMPLED, evidence, advice);
    }
}
