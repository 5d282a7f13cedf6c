package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.sums.Totals;
import io.pfold.core.outcome.Interval;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A quantity on all the data, and with each group of trajectories left out in turn.
 *
 * @param replicates its values with a group left out
 */
public record Jackknife(double value, double[] replicates) {
    /** Stands for a quantity that the data do not hold. */
    public static final Jackknife NONE = new Jackknife(Double.NaN, new double[0]);

    /** A statistic of sums by group that is cheap to solve again in full. {@link PairAverages} is its first-order form. */
    public static Jackknife of(double[][] byGroup, IntPredicate present, ToDoubleFunction<double[]> statistic) {
        return new Jackknife(
                statistic.applyAsDouble(sumWithout(-1, byGroup)),
                IntStream.range(0, byGroup.length)
                        .filter(present)
                        .mapToDouble(group -> statistic.applyAsDouble(sumWithout(group, byGroup)))
                        .toArray());
    }

    /** Added and not subtracted, since weights can span more than double precision. With −1, of all the groups. */
    public static double[] sumWithout(int leftOut, double[][] byGroup) {
        double[] sums =
                new double[Stream.of(byGroup).mapToInt(row -> row.length).max().orElse(0)];
        IntStream.range(0, byGroup.length)
                .filter(group -> group != leftOut)
                .forEach(group -> Totals.add(sums, byGroup[group]));
        return sums;
    }

    /** The standard error; infinite if there are too few groups to tell. */
    public double error() {
        int groups = replicates.length;
        double mean = Totals.sum(replicates) / groups;
        double squares = 0;
        for (double replicate : replicates) {
            squares += (replicate - mean) * (replicate - mean);
        }
        return groups < 3 ? Double.POSITIVE_INFINITY : Math.sqrt(squares * (groups - 1) / groups);
    }

    /** The difference from another quantity of the same groups, whose shared noise cancels. */
    public Jackknife minus(Jackknife other) {
        return combined(other, (one, another) -> one - another);
    }

    public Jackknife combined(Jackknife other, DoubleBinaryOperator function) {
        double[] each = new double[replicates.length];
        Arrays.setAll(each, group -> function.applyAsDouble(replicates[group], other.replicates[group]));
        return new Jackknife(function.applyAsDouble(value, other.value), each);
    }

    /** The logarithm, with its replicates to first order, so that a large error is not an undefined one. */
    public Jackknife log() {
        return new Jackknife(
                Math.log(value),
                Arrays.stream(replicates)
                        .map(each -> Math.log(value) + each / value - 1)
                        .toArray());
    }

    /** The 95% interval of a share, which stays between 0 and 1. */
    public Interval share(double otherError) {
        Interval plain = estimate(otherError);
        return new Interval(value, Math.max(0, plain.low()), Math.min(1, plain.high()));
    }

    /** The same, moved by a constant, with its replicates spread as if it had a further, independent error. */
    public Jackknife adjusted(double shift, double otherError) {
        double factor = otherError == 0 ? 1 : Math.hypot(1, otherError / error());
        return new Jackknife(
                value + shift,
                Arrays.stream(replicates)
                        .map(each -> value + shift + factor * (each - value))
                        .toArray());
    }

    /** Whether the value is further from zero than both a size and so many standard errors. */
    public boolean exceeds(double size, double errors) {
        return Math.abs(value) > Math.max(size, errors * error());
    }

    /** The 95% interval. */
    public Interval estimate() {
        return estimate(0);
    }

    /** The same with a further, independent error. */
    public Interval estimate(double otherError) {
        double half = studentQuantile(replicates.length - 1) * Math.hypot(error(), otherError);
        return Double.isFinite(value) ? new Interval(value, value - half, value + half) : Interval.UNKNOWN;
    }

    /** The 95% interval of {@code unit} times the number whose logarithm this is. */
    public Interval exponential(double unit) {
        return exponential(unit, 0);
    }

    /** The same with a further, independent error in the logarithm. */
    public Interval exponential(double unit, double otherError) {
        Interval log = estimate(otherError);
        return new Interval(unit * Math.exp(log.value()), unit * Math.exp(log.low()), unit * Math.exp(log.high()));
    }

    /** The 97.5% point of Student's t, by the Cornish–Fisher series (Abramowitz and Stegun 26.7.5). */
    private static double studentQuantile(int freedom) {
        double inverse = 1.0 / Math.max(1, freedom);
        return 1.959964 + inverse * (2.372272 + inverse * (2.822499 + inverse * (2.555850 + inverse * 1.589534)));
    }
}
