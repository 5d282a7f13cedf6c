package io.pfold.core.rates;

import static io.pfold.core.verdict.Wording.format;

import io.pfold.core.profile.Grid;
import io.pfold.core.profile.Interval;
import io.pfold.core.profile.LaggedProfiles;
import io.pfold.core.profile.Profile;
import io.pfold.core.verdict.Findings.Finding;
import io.pfold.core.verdict.Grade;
import io.pfold.core.verdict.LagChecks;
import io.pfold.core.verdict.Limits;
import io.pfold.core.verdict.Region;
import io.pfold.core.verdict.Wording;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;

/** The checks that only a committor has, with their words. Each stands alone. */
public final class CommittorChecks {
    static final String ADD_RUNS = "Add runs where they are lacking: SeedPicker.pick() picks the start frames.";
    static final LagChecks.Subject FLUX = new LagChecks.Subject("the flux", true, true, ADD_RUNS);

    static final Finding STATES_APART = new Finding(
            Grade.DISCONNECTED,
            Region.ALL,
            "No chain of observed steps leads from A to B and back, so the data hold no rate.",
            "Start runs between the states (SeedPicker.pick(), or Rounds.run() for the whole loop), and let runs go on inside A and B.");

    private static final int TENTHS = 10;

    private CommittorChecks() {}

    public static Optional<Finding> traps(List<Long> trapped, LongFunction<String> names) {
        return trapped.isEmpty()
                ? Optional.empty()
                : Finding.of(
                        Grade.DISCONNECTED,
                        "Trapped in a region that no trajectory leaves: " + Wording.name(trapped, names),
                        "Run on until the trap is left, or drop those trajectories for the rates of the rest.");
    }

    /** An uneven Z_C,1 also makes the flux rise, and is then a better clue than overfitting. */
    static Optional<Finding> drift(LaggedProfiles scan, LagChecks lags, BooleanSupplier cvsHaveMomentum) {
        double[] before = tenths(scan.rungs().get(0).whole());
        double[] after = tenths(scan.rungs().get(lags.end()).whole());
        Arrays.setAll(after, tenth -> (lags.slowsDown() ? -1 : 1) * Math.log(after[tenth] / before[tenth]));
        return lags.drift(cvsHaveMomentum, Region.around(after))
                .filter(found ->
                        found.status() != Grade.OVERFITTED || level(scan).isEmpty());
    }

    /** A fit makes Z_C,1 level, so this proves nothing of one; it catches a coordinate that was made elsewhere. */
    static Optional<Finding> level(LaggedProfiles scan) {
        double[] tenths = tenths(scan.rungs().get(0).whole());
        // Not the end tenths: behind a high barrier, harmless noise of q in the basins raises them.
        DoubleSummaryStatistics inner = Arrays.stream(tenths, 1, TENTHS - 1).summaryStatistics();
        double least = inner.getMin();
        double span = inner.getMax() / least;
        if (!(span > Limits.MOST_UNEVEN * Math.exp(2 * scan.flux().log(0).error()))) {
            return Optional.empty();
        }
        Region where =
                Region.around(Arrays.stream(tenths).map(level -> level - least).toArray());
        return Optional.of(
                new Finding(
                        Grade.SUBOPTIMAL,
                        where,
                        format("Z_C,1 is not level: it varies by a factor of %.1f, %s.", span, where.inWords()),
                        "Fit on, or add CVs that resolve that region; for a coordinate made elsewhere, try analyze(..., true)."));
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
        return Optional.of(
                off < 0
                        ? new Finding(
                                Grade.SUBOPTIMAL,
                                Region.ALL,
                                evidence + "so q crosses to and fro where the runs do not.",
                                "Trust the counted rates. For a better q, add CVs or choose a longer withLag().")
                        : new Finding(
                                Grade.NON_MARKOVIAN,
                                Region.ALL,
                                evidence + "so the runs carry on further than q foresees.",
                                "Trust the counted rates. For a better q, choose a longer withLag()."));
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
