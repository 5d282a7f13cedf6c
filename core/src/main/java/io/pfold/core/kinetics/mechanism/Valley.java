package io.pfold.core.kinetics.mechanism;

import java.util.Optional;

/**
 * A gap in the distribution of some values.
 *
 * @param at its middle
 * @param depth how many times fewer values lie there than under the lesser of the peaks on its two sides
 */
record Valley(double at, double depth) {
    private static final int BINS = 32; // More see narrower gaps, and more by chance.
    private static final double LEAST_DEPTH = 4; // Lower sees shallower gaps, and more by chance.
    private static final double LEAST_PEAK = 12; // Lower sees smaller groups, and more by chance.

    /** The deepest one, if it is too deep for chance. */
    static Optional<Valley> in(double[] values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        if (!(high > low)) {
            return Optional.empty();
        }
        // Each value counts in three neighbouring windows.
        double[] windows = new double[BINS + 2];
        for (double value : values) {
            int bin = (int) Math.min(BINS - 1, BINS * (value - low) / (high - low));
            windows[bin]++;
            windows[bin + 1]++;
            windows[bin + 2]++;
        }
        double[] after = windows.clone();
        for (int k = BINS; k >= 0; k--) {
            after[k] = Math.max(after[k], after[k + 1]);
        }
        double deepest = 0;
        int first = 0;
        int last = 0;
        double before = 0;
        for (int k = 0; k < windows.length; k++) {
            before = Math.max(before, windows[k]);
            double peak = Math.min(before, after[k]);
            double depth = peak < LEAST_PEAK ? 0 : peak / (windows[k] + 1 + Math.sqrt(windows[k]));
            first = depth > deepest ? k : first;
            last = depth > deepest || (depth == deepest && last == k - 1) ? k : last;
            deepest = Math.max(deepest, depth);
        }
        return deepest < LEAST_DEPTH
                ? Optional.empty()
                : Optional.of(new Valley(low + (high - low) * (first + last - 1) / (2 * BINS), deepest));
    }
}
