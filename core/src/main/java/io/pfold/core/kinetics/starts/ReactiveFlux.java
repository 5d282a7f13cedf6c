package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The flux and the populations from the first steps of weighted runs, in frames. J(k) is the slope of the mean squared
 * displacement of q, not its chord, so it levels off once the runs have committed, with inertia and with an imperfect
 * q.
 *
 * @param logFlux ln J by lag
 * @param logA the logarithm of ⟨1 − q⟩
 * @param open by lag, the share of the crossing runs that have not committed
 * @param largest by lag, the share of the flux that its heaviest run makes
 * @param crossings how many runs change sides, or partly so, in their first step
 * @param depth in kT, how much less such a run weighs than the mean one
 */
public record ReactiveFlux(
        int[] lags,
        List<Jackknife> logFlux,
        Jackknife logA,
        Jackknife logB,
        double[] open,
        double[] largest,
        long crossings,
        double depth) {
    /** Runs count as committed once this share of them has. */
    private static final double COMMITTED = 0.9;

    /**
     * Measures, given a {@link DividingFunction}, {@link RunWeights} and ln u.
     *
     * @param learned the fit that the weights came from, whose noise is then theirs; null if they were given
     */
    public static ReactiveFlux measure(
            Session session, int[] lags, Pairing pairing, StartDensity.@Nullable Fit learned) {
        FluxSums.Sums sums =
                session.run(new FluxSums(lags, learned == null ? Terms.NONE.basis() : learned.basis(), pairing));
        double[] total = Jackknife.sumWithout(-1, sums.byFold());
        double[][] slopes = new double[sums.slopes()[0].length][total.length];
        for (int j = 0; j < slopes.length; j++) {
            for (int column = 0; column < total.length; column++) {
                slopes[j][column] = -sums.slopes()[column][j];
            }
        }
        boolean[] present = new boolean[sums.byFold().length];
        Arrays.fill(present, true);
        PairAverages means = new PairAverages(
                sums.byFold(),
                present,
                fold -> learned == null ? new double[0] : learned.responses()[fold],
                slopes,
                column -> column < FluxSums.FIRST_FLUX);
        IntFunction<Jackknife> logShare = column -> means.mean(column).log();
        return new ReactiveFlux(
                lags,
                IntStream.range(FluxSums.FIRST_FLUX, total.length)
                        .mapToObj(logShare)
                        .toList(),
                logShare.apply(0),
                logShare.apply(1),
                Arrays.stream(sums.open()).map(open -> open / sums.crossed()[0]).toArray(),
                IntStream.range(0, lags.length)
                        .mapToDouble(k -> sums.largest()[k] / Math.abs(total[FluxSums.FIRST_FLUX + k]))
                        .toArray(),
                (long) sums.crossed()[1],
                Math.log(sums.crossed()[1] / sums.crossed()[2]));
    }

    /** The first lag by which the runs have committed, or −1. */
    public int committed() {
        return IntStream.range(0, lags.length)
                .filter(k -> open[k] <= 1 - COMMITTED)
                .findFirst()
                .orElse(-1);
    }
}
