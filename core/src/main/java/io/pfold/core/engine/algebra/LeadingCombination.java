package io.pfold.core.engine.algebra;

import io.pfold.core.engine.algebra.SlowCombinations.Combination;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks out of the slow combinations the one that a series follows. The slowest is often some other motion, and where
 * several are equally slow, noise mixes them.
 */
public final class LeadingCombination {
    /** A combination that makes up this share of the lead's variance is not listed again. */
    private static final double SAME = 0.5;

    private LeadingCombination() {}

    /**
     * The series' projection on the combinations, with those faster than its main one damped; then the others.
     *
     * @param spread the system Σ f f, whose last column is Σ f times the series
     * @param all uncorrelated combinations, slowest first
     */
    public static List<float[]> first(int size, double[] spread, List<Combination> all) {
        double[] overlaps = new double[all.size()];
        double mainChange = 0;
        double mainClaim = 0;
        for (int k = 0; k < overlaps.length; k++) {
            float[] coefficients = all.get(k).coefficients();
            for (int i = 0; i < size; i++) {
                double centred = spread[i * (size + 1) + size] - spread[i] * spread[size] / spread[0];
                overlaps[k] += coefficients[i] * centred;
            }
            if (Math.abs(overlaps[k]) > mainClaim) {
                mainClaim = Math.abs(overlaps[k]);
                mainChange = all.get(k).change();
            }
        }
        double variance = 0;
        for (int k = 0; k < overlaps.length; k++) {
            double change = all.get(k).change();
            overlaps[k] *= change > mainChange ? Math.pow(mainChange / change, 2) : 1;
            variance += overlaps[k] * overlaps[k];
        }
        List<float[]> ordered = new ArrayList<>();
        float[] lead = new float[size];
        if (variance > 0) {
            ordered.add(lead);
        }
        for (int k = 0; k < overlaps.length; k++) {
            double share = variance > 0 ? overlaps[k] / Math.sqrt(variance) : 0;
            float[] coefficients = all.get(k).coefficients();
            for (int i = 0; i < size; i++) {
                lead[i] += (float) (share * coefficients[i]);
            }
            if (share * share < SAME) {
                ordered.add(coefficients);
            }
        }
        return ordered;
    }
}
