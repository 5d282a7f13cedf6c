package io.pfold.core.kinetics.committor;

import static io.pfold.core.kinetics.verdict.Wording.format;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Arrivals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.passage.OneWay;
import io.pfold.core.kinetics.passage.Recycling;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What can be said without an equilibrium: the time of one direction, an ensemble's times, or only whether q is right.
 */
record PartialRates(Session session, Sampled data) {
    private static final LagChecks.Subject COMMITTOR =
            new LagChecks.Subject("the squared change of q", true, true, Remedy.of("Add shots."));

    /**
     * What was found.
     *
     * @param passages null if there is no time
     */
    record Found(Rates.@Nullable Passages passages, List<Optional<Finding>> checks, String evidence) {}

    /**
     * The times into each state that the runs lead to from the other. An ensemble that recycles holds only the time
     * into its sink, which is the lighter state.
     */
    Found passages() {
        Arrivals.Counts arrivals = data.arrivals();
        Lags lags = data.lags();
        boolean recycles = arrivals.weighted() && Recycling.measure(session, 1).isPresent();
        int sink = arrivals.lasting()[Series.B] <= arrivals.lasting()[Series.A] ? Series.B : Series.A;
        List<OneWay> ways = IntStream.of(Series.B, Series.A)
                .filter(target -> !recycles || target == sink)
                .mapToObj(target -> OneWay.measure(session, lags, data.main(), target))
                .flatMap(Optional::stream)
                .toList();
        if (ways.isEmpty()) {
            return new Found(null, List.of(CommittorChecks.STATES_APART), "");
        }
        List<Optional<Finding>> checks = new ArrayList<>();
        Jackknife[] times = {Jackknife.NONE, Jackknife.NONE, Jackknife.NONE};
        List<String> evidence = new ArrayList<>();
        for (OneWay way : ways) {
            String name = way.target() == Series.B ? "the time from A to B" : "the time from B to A";
            LagChecks across = new LagChecks(
                    new LagChecks.Subject(name, false, false, Remedy.of("Add runs or iterations.")),
                    way.times(),
                    way.times().best(),
                    lags.endWithTheRuns());
            checks.addAll(List.of(
                    across.drift(data.design().inertia(), Region.ALL),
                    across.power(),
                    across.width(),
                    sampling(way, arrivals.weighted())));
            times[way.target()] =
                    way.times().log(across.lagIndex()).adjusted(0, way.times().hiddenError(across.lagIndex()));
            evidence.add(across.evidence() + ".");
        }
        LagScan first = ways.get(0).times();
        return new Found(
                new Rates.Passages(first.lag(first.best()), times[Series.B], times[Series.A]),
                checks,
                String.join(" ", evidence)
                        + (ways.size() == 1 ? " The runs go one way only, so they hold no other rate." : ""));
    }

    /** The verdict on shots that stop in the states, from Z_C,1 as they were sampled. */
    Found committorAlone(LagScan squares) {
        LagChecks across = new LagChecks(COMMITTOR, squares, 0, true);
        return new Found(
                null,
                List.of(across.drift(data.design().inertia(), Region.ALL), across.power()),
                format(
                        "q foretells where the shots go: following each step up to lag %d changes Z_C,1 by %.0f%%. There are no rates, since no run goes on inside A or B.",
                        squares.lag(squares.top()),
                        100
                                * Math.abs(Math.expm1(
                                        squares.change(0, squares.top()).value()))));
    }

    private static Optional<Finding> sampling(OneWay way, boolean weighted) {
        if (way.arrivals() < Limits.FEWEST_ARRIVALS) {
            return Finding.of(
                    Check.ARRIVALS,
                    Grade.UNDERSAMPLED,
                    "The runs arrive only " + way.arrivals() + " times.",
                    CommittorChecks.ADD_RUNS);
        }
        return weighted || way.steepness() <= Limits.STEEPEST_ONE_WAY
                ? Optional.empty()
                : Finding.of(
                        Check.WEIGHTS,
                        Grade.UNDERSAMPLED,
                        "The runs go one way only, and arrive far more often than they would by themselves. The errors of undoing that cannot be checked.",
                        Remedy.of("Add runs inside the other state and on its flank."));
    }
}
