package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.profile.ValueSums;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The equilibrium averages of a series, and the free energy along it.
 *
 * @param centres those of the bins
 * @param energies in kT above the lowest bin
 */
public record Observed(Results.Observable means, double[] centres, List<Interval> energies) {
    private static final int BINS = 40; // More resolve finer, with a wider band.
    private static final double STRAY = 1e-4;

    /** The noise of the fit adds that share to every error, as it does to a population's. */
    public static Observed of(Session session, Analysis analysis, String series) {
        Folds all = Folds.whole(Holdout.NONE);
        Variable range = session.run(new Ranges(List.of(Source.series(series)), all, false))
                .get(0);
        Axis axis =
                range.varies() ? withoutStrays(session, range) : new Axis.Even(range.low() - 1, range.low() + 1, BINS);
        ValueSums terms =
                new ValueSums(range.source(), axis, IntStream.range(0, BINS).toArray());
        PairAverages sums = analysis.pairs().average(session, terms);
        Rates rates = analysis.rates();
        Function<Jackknife, Interval> estimate =
                mean -> rates.linked() ? mean.estimate(rates.frameNoise() * mean.error()) : Interval.UNKNOWN;
        Function<ValueSums.Part, Interval> mean = part -> estimate.apply(terms.mean(sums, part));
        double most = IntStream.range(0, BINS)
                .mapToDouble(bin -> sums.mean(bin).value())
                .max()
                .orElseThrow();
        return new Observed(
                Results.Observable.of(
                        mean.apply(ValueSums.Part.ALL),
                        mean.apply(ValueSums.Part.IN_A),
                        mean.apply(ValueSums.Part.IN_B),
                        mean.apply(ValueSums.Part.TRANSITION_STATE),
                        mean.apply(ValueSums.Part.SIDE_OF_A)),
                IntStream.range(0, BINS)
                        .mapToDouble(bin -> (axis.edge(bin) + axis.edge(bin + 1)) / 2.0)
                        .toArray(),
                IntStream.range(0, BINS)
                        .mapToObj(bin -> sums.mean(bin).log())
                        .map(log -> estimate.apply(log.combined(log, (own, same) -> Math.log(most) - own)))
                        .toList());
    }

    private static Axis withoutStrays(Session session, Variable range) {
        Axis fine = KnotPlacement.axis(range);
        double[] counts = session.run(new Histogram(range.source(), fine, Folds.whole(Holdout.NONE), false));
        return new Axis.Even(
                fine.edge(Totals.quantile(counts, STRAY)), fine.edge(Totals.quantile(counts, 1 - STRAY) + 1), BINS);
    }
}
