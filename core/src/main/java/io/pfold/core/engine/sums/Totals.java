package io.pfold.core.engine.sums;

/** Adds the arrays that passes return. */
public final class Totals {
    private Totals() {}

    /** Adds {@code more}, which may be shorter, into {@code total} and returns that. */
    public static double[] add(double[] total, double[] more) {
        for (int i = 0; i < more.length; i++) {
            total[i] += more[i];
        }
        return total;
    }

    public static double[][] add(double[][] total, double[][] more) {
        for (int i = 0; i < more.length; i++) {
            add(total[i], more[i]);
        }
        return total;
    }

    public static void scale(double[] values, double factor) {
        if (factor != 1) {
            for (int i = 0; i < values.length; i++) {
                values[i] *= factor;
            }
        }
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The bin in which a share of the counts is reached. */
    public static int quantile(double[] counts, double share) {
        double left = share * sum(counts) - counts[0];
        int bin = 0;
        while (left > 0 && bin < counts.length - 1) {
            left -= counts[++bin];
        }
        return bin;
    }
}
