package io.pfold.core.network;

import io.pfold.core.fit.Settings;
import io.pfold.core.profile.Lags;
import io.pfold.core.rates.CommittorChecks;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.starts.RunWeights;
import io.pfold.core.step.Copy;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.sums.Families;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.StepCorrelation;
import io.pfold.core.sums.StepMemory;
import io.pfold.core.verdict.Findings;
import io.pfold.core.verdict.Findings.Finding;
import io.pfold.core.verdict.TrapDetector;
import io.pfold.core.weights.Balance;
import io.pfold.core.weights.CellWeights;
import io.pfold.core.weights.Fill;
import io.pfold.core.weights.Spread;
import io.pfold.core.weights.SpreadSums;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From the chances of a {@link NetworkFit} to weights, rates and a verdict. It leaves {@link Series#WEIGHT}. */
public final class NetworkAnalyser {
    private static final String LAGGED = "weight.lagged";
    private static final int SLOPED = 4;

    /**
     * What was found.
     *
     * @param rates null unless the data link all the states
     * @param counted null unless the runs hold, on average, a passage each
     */
    public record Found(
            @Nullable NetworkRates rates,
            Findings verdict,
            CountTransitions.@Nullable Stretch counted,
            List<Long> trapped) {}

    private final Session session;
    private final NetworkFit fit;
    private final Territories territories;
    private final Pairing pairing;
    private final Lags lags;
    private final List<Spread> spreads;
    private final CellWeights cells;
    private final boolean solving;
    private final double @Nullable [] given;

    public NetworkAnalyser(Session session, Settings settings, NetworkFit fit) {
        this.session = session;
        this.fit = fit;
        given = settings.startLogWeights();
        solving = given == null && !settings.equilibrium();
        pairing = new Pairing(settings.lag(), Pairing.Rule.WHOLE, Families.groups(session, fit.slow(), Holdout.NONE));
        lags = Lags.of(session, pairing);
        territories = new Territories(fit.chances(), fit.flanks());
        session.take(territories);
        session.take(new Fill(Series.WEIGHT, 1));
        spreads = session.run(new SpreadSums(
                Stream.concat(Stream.of(Territories.FLANK), fit.slow().stream()).toList(),
                pairing.with(pairing.folds().merged()),
                territories.count()));
        cells = new CellWeights(
                session, spreads, 0, lags.pairs()[0], Math.max(3, fit.chances().size()));
    }

    public Found analyse(List<String> names, LongFunction<String> trajectoryNames) {
        CountTransitions.Stretch counted = session.run(new CountTransitions(Holdout.NONE, names.size()));
        boolean longRuns = counted.total() >= session.extent().trajectories();
        List<Long> trapped = TrapDetector.traps(session, spreads.subList(1, spreads.size()));
        Balance sampled = cells.examine(Series.WEIGHT, pairing, lags.pairs()[0], false);
        List<String> apart = IntStream.range(0, names.size())
                .filter(state -> !sampled.links(territories.core(state)))
                .mapToObj(names::get)
                .toList();
        if (!apart.isEmpty()) {
            return new Found(null, new Findings(List.of(NetworkChecks.apart(apart))), null, trapped);
        }
        weigh(sampled);
        // Only the survivors of stopped runs would reach the longer lags.
        int rungs = !longRuns && Lags.areUneven(lags.reaching(session, pairing.folds())) ? 1 : lags.values().length;
        NetworkRates rates = new NetworkRates(
                lags.values(),
                IntStream.range(0, rungs)
                        .mapToObj(rung -> measure(rung, longRuns))
                        .toList());
        boolean momentum = fit.flanks().stream()
                .distinct()
                .anyMatch(flank -> StepCorrelation.hasMomentum(session, flank, pairing));
        NetworkChecks checks = new NetworkChecks(rates, names);
        List<Optional<Finding>> all =
                new ArrayList<>(checks.ofLinks(lags.endWithTheRuns(), momentum, longRuns ? counted : null));
        all.add(CommittorChecks.traps(trapped, trajectoryNames));
        all.add(
                solving && !longRuns
                        ? NetworkChecks.cells(steepness(sampled), momentum && remembers())
                        : Optional.empty());
        return new Found(rates, Findings.of(all, checks::evidence), longRuns ? counted : null, trapped);
    }

    private void weigh(Balance sampled) {
        if (given != null) {
            session.take(RunWeights.ofLogs(given));
        } else if (solving) {
            session.take(sampled.step());
            cells.improve(Series.WEIGHT, pairing, lags.pairs()[0]);
            cells.widen(Series.WEIGHT, pairing, lags.pairs()[0]);
            if (!fit.slow().isEmpty()) {
                // The cells of several states are always wide.
                cells.slope(
                        Series.WEIGHT,
                        fit.slow().stream().limit(SLOPED).map(Variable::source).toList(),
                        pairing,
                        lags.pairs()[0]);
            }
        }
    }

    private Exchange measure(int rung, boolean longRuns) {
        Pairing lagged = pairing.atLag(lags.values()[rung]);
        String weights = solving && rung > 0 ? LAGGED : Series.WEIGHT;
        if (weights.equals(LAGGED)) {
            session.take(new Copy(LAGGED, Series.WEIGHT));
        }
        Balance balance = solving
                ? cells.improve(weights, lagged, lags.pairs()[rung])
                : cells.examine(weights, lagged, lags.pairs()[rung], false);
        return Exchange.of(
                fit.chances().size(),
                session.run(new NetworkSums(
                        fit.chances(), weights, balance.partition().series(), balance.divisors(), lagged)),
                lags.present(),
                inflows -> solving || longRuns ? balance.respondTo(inflows) : new double[0]);
    }

    /** Runs that slide down a flank keep their direction too, but their steps have no memory. */
    private boolean remembers() {
        return fit.flanks().stream().distinct().anyMatch(flank -> StepMemory.isPresent(session, flank, pairing));
    }

    /** In kT, how far the barriers around any state are oversampled against that state. */
    private double steepness(Balance sampled) {
        return IntStream.range(0, fit.chances().size())
                .mapToDouble(state -> Math.log(
                        sampled.meanFactor(territories.core(state)) / sampled.meanFactor(territories.tops(state))))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
