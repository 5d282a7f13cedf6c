package io.pfold.core.starts;

import io.pfold.core.profile.Jackknife;
import io.pfold.core.shard.Session;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Totals;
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
     * Measures, given a {@link Divider}, {@link RunWeights} and ln u.
     *
     * @param learned the fit that the weights came from, whose noise is then theirs; null if they were given
     */
    public static ReactiveFlux measure(
            Session session, int[] lags, Pairing pairing, Oversampling.@Nullable Fit learned) {
        FluxSums.Sums sums =
                session.run(new FluxSums(lags, learned == null ? Terms.NONE.basis() : learned.basis(), pairing));
        double[] total = new double[FluxSums.FIRST_FLUX + lags.length];
        Arrays.stream(sums.byFold()).forEach(row -> Totals.add(total, row));
        double[][] rests = new double[sums.byFold().length][total.length];
        for (int fold = 0; fold < rests.length; fold++) {
            for (int column = 0; column < total.length; column++) {
                double shift = 0;
                for (int j = 0; learned != null && j < learned.basis().size(); j++) {
                    shift += learned.responses()[fold][j] * sums.slopes()[column][j];
                }
                // To first order, so that a fold that holds most of a sum makes the error large, and not undefined.
                rests[fold][column] = total[column] * Math.exp((shift - sums.byFold()[fold][column]) / total[column]);
            }
        }
        IntFunction<Jackknife> logShare = column -> new Jackknife(
                Math.log(total[column] / (total[0] + total[1])),
                Arrays.stream(rests)
                        .mapToDouble(rest -> Math.log(rest[column] / (rest[0] + rest[1])))
                        .toArray());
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
