package io.pfold.core.outcome;

/** A number with its 95% confidence interval. All three are NaN if the data cannot give it. */
public record Interval(double value, double low, double high) {
    public static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);

    /** Of a rate or a time. One whose interval spans over 1,000 times says nothing. */
    public boolean isResult() {
        return high <= 1000 * low;
    }

    public Interval inverse() {
        return new Interval(1 / value, 1 / high, 1 / low);
    }

    public Interval times(double factor) {
        return new Interval(factor * value, factor * low, factor * high);
    }
}
