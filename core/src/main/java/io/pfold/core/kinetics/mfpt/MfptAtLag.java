package io.pfold.core.kinetics.mfpt;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.sums.Systems;
import io.pfold.core.kinetics.averages.Jackknife;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the pairs at one lag say of a mean first passage time τ.
 *
 * @param profile Z_τ between each two knots: Σ (Δτ + elapsed time) over the pairs that start below, as a share of the
 *     lag's
 *     time summed over all pairs. It is zero for the true τ.
 * @param noise the profile's standard error
 * @param logMean the mean over the frames outside A, in logarithms, of the function of τ that would make the profile
 *     flat
 */
public record MfptAtLag(int lag, double[] profile, double[] noise, Jackknife logMean) {
    /**
     * Reads a lag's figures off the equations of a reshaping.
     *
     * @param shares each hat's mean over the frames outside A
     * @param time the lag's time, summed over the pairs
     */
    static MfptAtLag of(int lag, Systems sums, Knots knots, double[] shares, double time) {
        double[] total = sums.total();
        double[] profile = cumulate(total, sums.size(), time);
        double[][] parts = Arrays.stream(sums.folds())
                .map(fold -> cumulate(Arrays.copyOf(fold, total.length), sums.size(), time))
                .toArray(double[][]::new);
        double[] noise = IntStream.range(0, profile.length)
                .mapToDouble(bin ->
                        Jackknife.of(parts, group -> true, rest -> rest[bin]).error())
                .toArray();
        // Groups without pairs stay in, so that the replicates of all lags line up.
        return new MfptAtLag(
                lag,
                profile,
                noise,
                Jackknife.of(
                        sums.folds(),
                        group -> true,
                        rest -> logMean(Arrays.copyOf(rest, total.length), knots, shares)));
    }

    /** The hats up to a knot add up to the chance of lying below a point drawn evenly between it and the next. */
    private static double[] cumulate(double[] system, int size, double time) {
        double[] profile = new double[size - 1];
        double sum = 0;
        for (int knot = 0; knot < profile.length; knot++) {
            sum += system[knot * (size + 1) + size];
            profile[knot] = sum / time;
        }
        return profile;
    }

    private static double logMean(double[] rest, Knots knots, double[] shares) {
        float[] changes = new RidgeSolver(new Systems(knots.size(), new double[][] {rest}))
                .solveClosely()
                .coefficients();
        double mean = 0;
        for (int knot = 0; knot < shares.length; knot++) {
            mean += shares[knot] * (knots.position(knot) + changes[knot]);
        }
        return Math.log(mean);
    }
}
