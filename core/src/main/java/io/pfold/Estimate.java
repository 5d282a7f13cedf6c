package io.pfold;

/**
 * A number with its 95% confidence interval. All three are NaN if the data cannot give it.
 *
 * @param value the estimate
 * @param low the lower end of the interval
 * @param high the upper end of the interval
 */
public record Estimate(double value, double low, double high) {}
