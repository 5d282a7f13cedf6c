package io.pfold.core.engine.sums;

import java.io.Serializable;

/**
 * One linear system for each fold, as a row-major matrix of {@code size} rows whose last column is b. A fold without
 * pairs has an empty array.
 */
public record Systems(int size, double[][] folds) implements Serializable {
    public int columns() {
        return size + 1;
    }

    /** The system of all folds together. */
    public double[] total() {
        double[] total = new double[size * columns()];
        for (double[] fold : folds) {
            Totals.add(total, fold);
        }
        return total;
    }

    Systems plus(Systems other) {
        for (int k = 0; k < folds.length; k++) {
            folds[k] = folds[k].length == 0 ? other.folds[k] : Totals.add(folds[k], other.folds[k]);
        }
        return this;
    }
}
