package io.pfold.core.outcome;

import java.util.Locale;

/** A range of the committor. */
public record Region(double from, double to) {
    public static final Region ALL = new Region(0, 1);

    /** The run of even bins around the largest fault in which it is at least half as large. */
    public static Region around(double[] faults) {
        int worst = 0;
        for (int bin = 1; bin < faults.length; bin++) {
            worst = faults[bin] > faults[worst] ? bin : worst;
        }
        int first = worst;
        int last = worst;
        while (first > 0 && faults[first - 1] >= faults[worst] / 2) {
            first--;
        }
        while (last < faults.length - 1 && faults[last + 1] >= faults[worst] / 2) {
            last++;
        }
        return new Region((double) first / faults.length, (last + 1.0) / faults.length);
    }

    public String inWords() {
        return equals(ALL) ? "all along q" : String.format(Locale.ROOT, "most for q from %.1f to %.1f", from, to);
    }
}
