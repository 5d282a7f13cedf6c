package io.pfold.core.input.timeline;

import java.util.Arrays;

/** The usual interval of one file, learned from its first rows, and how far rounding may move an interval from it. */
final class Cadence {
    private static final double ALWAYS_TOLERATED = 0.02; // More forgives jitter, and hides uneven times.
    /** Times are often printed with six digits. */
    private static final double PRINTED_PRECISION = 1e-5;
    /** Under a half, so that a missing or repeated frame never passes for rounding. */
    private static final double MOST_TOLERATED = 0.45;

    private final boolean exact;
    private final double usual;
    private final double jitter;
    private boolean singlePrecision = true;

    /**
     * @param readings the first rows' times or steps
     * @param intervals the differences between those of them that the file presents as consecutive
     */
    Cadence(Clock clock, double[] readings, double[] intervals) {
        // cpptraj can put times in place of its frame numbers.
        exact = clock == Clock.STEP && Arrays.stream(readings).allMatch(reading -> reading == Math.rint(reading));
        Arrays.stream(readings).forEach(this::observe);
        double[] forward = Arrays.stream(intervals).filter(d -> d > 0).sorted().toArray();
        double median = forward.length == 0 ? Double.NaN : forward[(forward.length - 1) / 2];
        double grain = Math.max(grain(readings[0]), grain(readings[readings.length - 1]));
        double reach = exact ? 0 : Math.max(0.55 * median, 1.01 * grain);
        double[] close = Arrays.stream(intervals)
                .filter(d -> Math.abs(d - median) <= reach)
                .toArray();
        boolean rounded = isRounded(close);
        usual = rounded ? Arrays.stream(close).average().orElse(median) : median;
        jitter = rounded
                ? 1.5 * Arrays.stream(close).map(d -> Math.abs(d - usual)).max().orElse(0)
                : 0;
    }

    /** NaN if the first rows never move forwards. */
    double usual() {
        return usual;
    }

    void observe(double reading) {
        singlePrecision &= (float) reading == reading;
    }

    /** Whether an interval that ends at a reading is the one expected, but for rounding. */
    boolean matches(double interval, double expected, double reading) {
        double off = Math.abs(interval - expected);
        if (exact || off == 0) {
            return off == 0;
        }
        double rounding = Math.max(jitter, ALWAYS_TOLERATED * usual) + PRINTED_PRECISION * Math.abs(reading);
        return off <= Math.min(rounding, MOST_TOLERATED * usual) || off < grain(reading);
    }

    /** The spacing of the numbers in which a reading was stored, where that is coarse. */
    double grain(double reading) {
        return singlePrecision && !exact ? Math.ulp((float) reading) : 0;
    }

    /** Rounding leaves intervals of two neighbouring sizes, which times that are truly uneven do not. */
    private static boolean isRounded(double[] intervals) {
        double least = Arrays.stream(intervals).min().orElse(0);
        double most = Arrays.stream(intervals).max().orElse(0);
        double gap = most - least;
        if (gap == 0) {
            return false;
        }
        double decades = Math.log10(gap);
        double octaves = Math.log(gap) / Math.log(2);
        boolean lastDigit =
                Math.abs(decades - Math.rint(decades)) < 0.01 || Math.abs(octaves - Math.rint(octaves)) < 1e-9;
        if (!lastDigit || Arrays.stream(intervals).anyMatch(d -> Math.min(d - least, most - d) > 0.05 * gap)) {
            return false;
        }
        // The two sizes alternate; a single odd interval, or a change of spacing, is no rounding.
        int changes = 0;
        for (int i = 1; i < intervals.length; i++) {
            changes += Math.abs(intervals[i] - intervals[i - 1]) > gap / 2 ? 1 : 0;
        }
        return changes > 2 || gap <= 0.2 * least;
    }
}
