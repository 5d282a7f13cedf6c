package io.pfold.core.kinetics.committor;

import static io.pfold.core.kinetics.verdict.Wording.format;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.profile.LaggedProfiles;
import io.pfold.core.kinetics.profile.Profile;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Region;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** The checks that only a committor has, with their words. Each stands alone. */
public final class CommittorChecks {
    static final Remedy ADD_RUNS =
            Remedy.of("Add runs where they are lacking: ", Control.SEEDS, " picks the start frames.");
    static final LagChecks.Subject FLUX = new LagChecks.Subject("the flux", true, true, ADD_RUNS);

    /** These may be measurements, which cannot be restarted. */
    static final LagChecks.Subject FLUX_OF_LONG_RUNS = new LagChecks.Subject(
            "the flux", true, true, Remedy.of("Give longer or more trajectories, with more transitions."));

    static final LagChecks.Subject FLUX_OF_STARTS = new LagChecks.Subject("the flux", true, false, ADD_RUNS);
    static final Optional<Finding> SELECTED_PATHS = Finding.of(
            Check.LINKS,
            Grade.DISCONNECTED,
            "Every run crosses once and hardly any falls back, as when paths were kept because they cross. Such paths hold no rate, and their committor is too high.",
            Remedy.of(
                    "Add the runs that were rejected, or start new runs from their frames: ",
                    Control.SEEDS,
                    " picks them."));
    static final Optional<Finding> STATES_APART = Finding.of(
            Check.LINKS,
            Grade.DISCONNECTED,
            "No chain of observed steps leads from A to B and back, so the data hold no rate.",
            Remedy.of(
                    "Start runs between the states (",
                    Control.SEEDS,
                    ", or ",
                    Control.ROUNDS,
                    " for the whole loop), and let runs go on inside A and B."));

    private static final int TENTHS = 10;

    private CommittorChecks() {}

    public static Optional<Finding> traps(List<Long> trapped, Names names) {
        return Wording.traps(
                trapped,
                names,
                "Trapped in a region that no trajectory leaves: ",
                "Run on until the trap is left, or drop those trajectories for the rates of the rest.");
    }

    /** An uneven Z_C,1 also makes the flux rise, and is then a better clue than overfitting. */
    static Optional<Finding> drift(LaggedProfiles scan, LagChecks lags, boolean cvsHaveMomentum) {
        double[] before = tenths(scan.byLag().get(0).whole());
        double[] after = tenths(scan.byLag().get(lags.end()).whole());
        Arrays.setAll(after, tenth -> (lags.slowsDown() ? -1 : 1) * Math.log(after[tenth] / before[tenth]));
        return lags.drift(cvsHaveMomentum, Region.around(after))
                .filter(found ->
                        found.status() != Grade.OVERFITTED || level(scan).isEmpty());
    }

    /** A fit makes Z_C,1 level, so this proves nothing of one; it catches a coordinate that was made elsewhere. */
    static Optional<Finding> level(LaggedProfiles scan) {
        double[] tenths = tenths(scan.byLag().get(0).whole());
        // Not the end tenths: behind a high barrier, harmless noise of q in the basins raises them.
        DoubleSummaryStatistics inner = Arrays.stream(tenths, 1, TENTHS - 1).summaryStatistics();
        double least = inner.getMin();
        double span = inner.getMax() / least;
        if (!(span > Limits.MOST_UNEVEN * Math.exp(2 * scan.flux().log(0).error()))) {
            return Optional.empty();
        }
        Region where =
                Region.around(Arrays.stream(tenths).map(level -> level - least).toArray());
        return Finding.of(
                        Check.LEVEL_FLUX,
                        Grade.SUBOPTIMAL,
                        format(
                                "The flux is not the same across every value of the committor: it varies by a factor of %.1f, %s.",
                                span, where.inWords()),
                        Remedy.of(
                                "Fit on, or add CVs that resolve that region; for a coordinate made elsewhere, try ",
                                Control.CALIBRATE,
                                "."))
                .map(found -> found.at(where));
    }

    /** Counting needs neither q nor weights, so where runs are long enough for it, it has the last word. */
    static Optional<Finding> count(Rates rates, Counted counted) {
        return count(
                        "A to B",
                        rates.mfptAb(),
                        counted.mfptAb(),
                        counted.transitions().ab())
                .or(() -> count(
                        "B to A",
                        rates.mfptBa(),
                        counted.mfptBa(),
                        counted.transitions().ba()));
    }

    /** The same for one time. */
    public static Optional<Finding> count(String way, Interval time, double counted, long transitions) {
        double off = Math.log(time.value() / counted);
        if (!(Math.abs(off) > Math.max(Limits.MOST_FROM_COUNT, Limits.SIGNIFICANT / Math.sqrt((double) transitions)))) {
            return Optional.empty();
        }
        String evidence = format(
                "The time from %s is %.2f times that from counting its %,d transitions, ",
                way, Math.exp(off), transitions);
        return Finding.of(
                Check.COUNT,
                off < 0 ? Grade.SUBOPTIMAL : Grade.NON_MARKOVIAN,
                evidence
                        + (off < 0
                                ? "so the fitted committor counts crossings that turn back."
                                : "so the motion has a momentum that the CVs do not show."),
                Remedy.of("Trust the counted rates."),
                Remedy.of(
                        "For a better committor, ",
                        off < 0 ? "add CVs or " : "",
                        "choose a longer ",
                        Control.LAG,
                        "."));
    }

    private static double[] tenths(Profile profile) {
        double[] cut = profile.cut();
        double[] areas = new double[TENTHS];
        double[] widths = new double[TENTHS];
        for (int bin = 0; bin < cut.length; bin++) {
            int tenth = (int) (TENTHS * (Grid.AXIS.edge(bin) + Grid.width(bin) / 2));
            areas[tenth] += cut[bin] * Grid.width(bin);
            widths[tenth] += Grid.width(bin);
        }
        Arrays.setAll(areas, tenth -> areas[tenth] / widths[tenth]);
        return areas;
    }
}
