package io.pfold.core.kinetics.averages;

import io.pfold.core.outcome.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The logarithm of a rate or a time at lags that double. With a perfect coordinate it does not depend on the lag.
 * Otherwise it nears the truth as the lag grows, while its noise grows too.
 *
 * <p>The change from one lag to the next is measured well at short lags and badly at long ones, and varies smoothly in
 * between. So a Kalman filter follows it from lag to lag, and carries it on past the last. What is still to come after a
 * lag is that lag's bias.
 */
public final class LagScan {
    /** A lag is blurred if its error is above this, and twice that of the first lag. */
    private static final double BLURRED = 0.3;

    /** A change is expected to be this share of the one before, give or take a share of that and a little more. */
    private static final double DECAY = 0.8;

    private static final double DECAY_SPREAD = 0.6; // Wider follows odd drifts, and noise too.
    private static final double LEAST_SPREAD = 0.003; // Wider allows a late drift, and widens intervals.
    private static final double FIRST_SPREAD = 0.05; // Wider trusts the first change more, and its noise.

    /** The error of a change counts so many times, since it has a long tail where few pairs cross. */
    public static final double DISTRUST = 2;

    /**
     * The jackknife keeps the fitted coordinate. On exact chains its noise adds about this share of the first error.
     */
    private static final double FIT_NOISE = 0.45;

    /** A lag has settled if it is this near to the limit. */
    private static final double SETTLED = 0.1;

    /** Nearer to the longest lag has less of a slow fall, and more of that lag's noise. */
    private static final double AGREEING = 0.07;

    private final int[] lags;
    private final List<Jackknife> logs;
    private final boolean cutShort;
    private final boolean endsAtItsLimit;
    private final double[] toCome;
    private final double[] doubt;

    private LagScan(int[] lags, List<Jackknife> logs, boolean cutShort, boolean endsAtItsLimit) {
        this.endsAtItsLimit = endsAtItsLimit;
        this.lags = lags.clone();
        this.logs = List.copyOf(logs);
        this.cutShort = cutShort;
        toCome = new double[logs.size()];
        doubt = new double[logs.size()];
        filter();
    }

    /**
     * Ends before the first blurred lag. At a high barrier a long lag rests on the few pairs that climb far; those
     * never seen pull its flux down by more than its error shows.
     */
    public static LagScan of(int[] lags, List<Jackknife> logs) {
        double limit = Math.max(BLURRED, 2 * logs.get(0).error());
        int kept = IntStream.range(1, logs.size())
                .filter(lagIndex -> !(logs.get(lagIndex).error() <= limit))
                .findFirst()
                .orElse(logs.size());
        return new LagScan(lags, logs.subList(0, kept), kept < logs.size(), false);
    }

    /**
     * Says whether the longest lag needs no faith in the coordinate: in long runs it is all but the counted rate, and from the starts
     * it follows each run to its end. Only lags that agree with it are then reported, so a slow, steady fall cannot pass unseen.
     */
    public LagScan endingAtItsLimit(boolean ends) {
        return new LagScan(lags, logs, cutShort, ends);
    }

    public boolean endsAtItsLimit() {
        return endsAtItsLimit;
    }

    private void filter() {
        double mean = 0;
        double variance = FIRST_SPREAD * FIRST_SPREAD;
        for (int lagIndex = 0; lagIndex < top(); lagIndex++) {
            Jackknife change = change(lagIndex, lagIndex + 1);
            double gain = variance / (variance + Math.pow(DISTRUST * change.error(), 2));
            if (gain > 0 && Double.isFinite(change.value())) {
                mean += gain * (change.value() - mean);
                variance *= 1 - gain;
            }
            toCome[lagIndex] = mean;
            doubt[lagIndex] = variance;
            variance = DECAY * DECAY * variance + Math.pow(DECAY_SPREAD * mean, 2) + LEAST_SPREAD * LEAST_SPREAD;
            mean *= DECAY;
        }
        // Velocities are forgotten exponentially, so a rise that was followed to its limit has little left.
        toCome[top()] = endsAtItsLimit && mean > 0 ? mean : mean / (1 - DECAY);
        doubt[top()] = variance;
        for (int lagIndex = top() - 1; lagIndex >= 0; lagIndex--) {
            toCome[lagIndex] += toCome[lagIndex + 1];
            doubt[lagIndex] += doubt[lagIndex + 1];
        }
    }

    public int top() {
        return logs.size() - 1;
    }

    public int lag(int lagIndex) {
        return lags[lagIndex];
    }

    public Jackknife log(int lagIndex) {
        return logs.get(lagIndex);
    }

    /** Whether longer lags were left out for their noise. */
    public boolean cutShort() {
        return cutShort;
    }

    /** The later lag less the earlier. */
    public Jackknife change(int earlier, int later) {
        return logs.get(later).minus(logs.get(earlier));
    }

    /** By how much the logarithm is expected to change from a lag to an endless lag. */
    public double toCome(int lagIndex) {
        return toCome[lagIndex];
    }

    /** The lag with the narrowest interval. */
    public int best() {
        return IntStream.rangeClosed(0, top())
                .filter(lagIndex ->
                        !endsAtItsLimit || !(Math.abs(change(lagIndex, top()).value()) > AGREEING))
                .boxed()
                .min(Comparator.comparingDouble(
                        lagIndex -> Math.hypot(logs.get(lagIndex).error(), hiddenError(lagIndex, 0))))
                .orElseThrow();
    }

    /**
     * The error of a lag that its jackknife lacks. The bias counts in part, since an interval is two errors wide on
     * either side. It is at least the change to the longest lag that noise cannot explain. That lag has the least sure
     * weights, so such a change widens an interval but does not choose the lag.
     */
    public double hiddenError(int lagIndex) {
        Jackknife seen = change(lagIndex, top());
        double unexplained = Math.pow(seen.value(), 2) - Math.pow(DISTRUST * seen.error(), 2);
        return hiddenError(lagIndex, unexplained > 0 ? unexplained : 0);
    }

    private double hiddenError(int lagIndex, double leastSquaredBias) {
        return Math.sqrt(Math.max(leastSquaredBias, toCome[lagIndex] * toCome[lagIndex]) / 2
                + doubt[lagIndex]
                + Math.pow(FIT_NOISE * logs.get(0).error(), 2));
    }

    /** The 95% interval of {@code unit} times the quantity at a lag. */
    public Interval estimate(int lagIndex, double unit) {
        return logs.get(lagIndex).exponential(unit, hiddenError(lagIndex));
    }

    /** The first lag that is near the limit, as a later one confirms; or −1. */
    public int settled() {
        return IntStream.range(0, top())
                .filter(lagIndex -> Math.abs(toCome[lagIndex]) <= SETTLED)
                .findFirst()
                .orElse(-1);
    }

    /** The change over the last two doublings, or over the last alone of a rise that was followed to its limit. */
    public Jackknife lastChange() {
        Jackknife overTwo = change(Math.max(0, top() - 2), top());
        return endsAtItsLimit && overTwo.value() > 0 ? change(Math.max(0, top() - 1), top()) : overTwo;
    }
}
