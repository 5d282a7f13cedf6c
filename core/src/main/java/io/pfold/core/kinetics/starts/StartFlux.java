package io.pfold.core.kinetics.starts;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.kinetics.averages.FollowedFlux;
import io.pfold.core.kinetics.averages.HeavyRuns;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The flux of the pairs from the runs' starts, at the length of pair that gives it best. Where runs cross the top in a
 * frame or two, that is the first step, followed up. Where they diffuse across, it is a long pair.
 *
 * @param lagIndex that of the pairs
 */
public record StartFlux(StartWeighting weights, Lags lags, int lagIndex, FollowedFlux terms, PairAverages means) {
    /** Pooling the ends of a pair that is followed far is exact only for the true q. This is its usual error in ln J. */
    static final double POOLING = 0.13;

    /** Nothing if no pair from a start crosses the top. */
    public static Optional<StartFlux> measure(
            Session session, Lags lags, StartWeighting weights, List<String> committors) {
        long steps = Math.max(
                lags.values()[0], session.extent().frames() / session.extent().trajectories() - 1);
        int last = (int)
                Math.min(steps, Math.max(lags.values()[0], session.extent().halo()));
        List<StartFlux> all = new ArrayList<>();
        // No pair ends on a run's last frame, where no later step has tested q.
        for (int k = 0; k == 0 || (k < lags.values().length && lags.values()[k] < last); k++) {
            int[] ends = IntStream.concat(
                            IntStream.iterate(
                                    lags.values()[k],
                                    end -> 1.4 * end < last || end == lags.values()[all.size()],
                                    end -> 2 * end),
                            IntStream.of(last))
                    .distinct()
                    .toArray();
            FollowedFlux terms = new FollowedFlux(committors, lags.values()[k], ends);
            all.add(new StartFlux(weights, lags, k, terms, lags.average(session, k, weights.at(lags, k), terms)));
        }
        all.removeIf(each -> !Double.isFinite(each.logFlux().value()));
        return PairLength.best(
                all, each -> each.logFlux().value(), each -> each.logFlux().error());
    }

    /** The errors of ln J that are no noise. Following up leaves the flux of the true q as it is, so its effect bounds that of pooling. */
    public double error() {
        DoubleSummaryStatistics followed = IntStream.range(0, terms.ends().length)
                .mapToDouble(k -> terms.total(means, k).log().value())
                .filter(Double::isFinite)
                .summaryStatistics();
        double usual = POOLING * (1 - (double) terms.lag() / terms.ends()[terms.ends().length - 1]);
        return Math.hypot(Math.min(usual, followed.getMax() - followed.getMin()), weights.error());
    }

    /** How long a run needs to be for its flux to level off and be checked. */
    public int usefulFrames() {
        return 2
                * terms.ends()[
                        IntStream.range(0, terms.ends().length)
                                .filter(k ->
                                        Math.abs(terms.total(means, k).log().value()
                                                        - logFlux().value())
                                                < POOLING)
                                .findFirst()
                                .orElseThrow()];
    }

    /** The runs that each make a large share of the flux at one of the ends. */
    public List<HeavyRuns.Run> heavyRuns(Session session, int endIndex) {
        double sum = terms.total(means, endIndex).value() * means.weight();
        List<HeavyRuns.Run> runs =
                session.run(new HeavyRuns(terms, endIndex, lags.pairing(lagIndex), weights.pooling()));
        return runs.isEmpty() || runs.get(0).flux() < Limits.MOST_FROM_ONE_RUN * sum
                ? lateClimbers(session, sum)
                : runs.stream()
                        .map(run -> new HeavyRuns.Run(run.trajectory(), run.frame(), run.number(), run.flux() / sum))
                        .filter(run -> run.flux() > Limits.MOST_FROM_ONE_RUN / 4)
                        .toList();
    }

    /**
     * Runs that climb the barrier after the pairs have ended, where no run started. Nothing has tested q there, so they stay out of
     * the estimate; but if one would make much of it, the estimate is in doubt.
     */
    private List<HeavyRuns.Run> lateClimbers(Session session, double sum) {
        int last = terms.ends()[terms.ends().length - 1];
        FollowedFlux whole = new FollowedFlux(terms.committors(), last, new int[] {last});
        List<HeavyRuns.Run> all =
                session.run(new HeavyRuns(whole, 0, lags.first().atLag(last), weights.pooling()));
        return all.stream()
                .map(run ->
                        new HeavyRuns.Run(run.trajectory(), run.frame(), run.number(), run.flux() / (sum + run.flux())))
                .filter(run -> run.flux() > Limits.MOST_FROM_ONE_RUN)
                .toList();
    }

    public static Optional<Finding> check(List<HeavyRuns.Run> heavy, Names names) {
        return heavy.isEmpty()
                ? Optional.empty()
                : Finding.of(
                        Check.HEAVY_RUNS,
                        Grade.UNDERSAMPLED,
                        Wording.format(
                                        "The flux rests on a few runs, and one alone can make %.0f%% of it. They may show a route that the starts missed: ",
                                        100 * heavy.get(0).flux())
                                + heavy.stream()
                                        .map(run -> names.frame().apply(run.trajectory(), run.frame()))
                                        .collect(Collectors.joining("; "))
                                + ".",
                        Remedy.of("Start more runs from those frames: ", Control.SEEDS, " sends some there."));
    }

    private Jackknife logFlux() {
        return terms.total(means, terms.ends().length - 1).log();
    }
}
