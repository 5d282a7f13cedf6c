package io.pfold.core.kinetics.network;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.StepMemory;
import io.pfold.core.fit.NetworkFit;
import io.pfold.core.kinetics.averages.FollowedFlux;
import io.pfold.core.kinetics.averages.HeavyRuns;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.biased.BiasedLags;
import io.pfold.core.kinetics.biased.BiasedRun;
import io.pfold.core.kinetics.committor.CommittorChecks;
import io.pfold.core.kinetics.design.Estimator;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.starts.StartFlux;
import io.pfold.core.kinetics.starts.StartWeighting;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.verdict.TrapDetector;
import io.pfold.core.kinetics.weights.Balance;
import io.pfold.core.kinetics.weights.CellWeights;
import io.pfold.core.kinetics.weights.RunWeights;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.SpreadSums;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.WeightsFrom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From the chances of a {@link NetworkFit} to weights, rates and a verdict. It leaves {@link Series#WEIGHT}. */
public final class NetworkAnalyser {

    private static final int SLOPED = 4; // More coordinates fit the weights better, with noise.

    /**
     * What was found.
     *
     * @param rates null unless the data link all the states
     * @param counted null unless the runs hold, on average, a passage each
     */
    public record Found(
            @Nullable NetworkRates rates,
            Findings verdict,
            WeightsFrom weights,
            CountTransitions.@Nullable Stretch counted,
            List<Long> trapped,
            List<HeavyRuns.Run> heavy,
            int betterLag) {}

    private final Session session;
    private final NetworkFit fit;
    private final StateZones territories;
    private final WeightSettings settings;
    private final Pairing pairing;
    private final Lags lags;
    private final List<Spread> spreads;
    private final CellWeights cells;

    public NetworkAnalyser(Session session, int lag, WeightSettings settings, NetworkFit fit) {
        this.session = session;
        this.settings = settings;
        this.fit = fit;
        pairing = new Pairing(lag, Pairing.Rule.WHOLE, settings.groups(session, fit.slow()));
        lags = Lags.of(session, pairing);
        territories = new StateZones(fit.chances(), fit.flanks());
        session.take(territories);
        spreads = session.run(new SpreadSums(
                Stream.concat(Stream.of(StateZones.FLANK), fit.slow().stream()).toList(),
                pairing.with(pairing.folds().merged()),
                territories.count()));
        cells = new CellWeights(
                session,
                Series.WEIGHT,
                pairing,
                lags.pairs()[0],
                spreads,
                0,
                Math.max(3, fit.chances().size()));
    }

    public Found analyse(List<String> names, Names dataNames) {
        CountTransitions.Stretch counted = session.run(new CountTransitions(Holdout.NONE, names.size()));
        List<Long> trapped = TrapDetector.traps(session, spreads.subList(1, spreads.size()));
        Balance sampled = cells.sampled();
        List<String> apart = IntStream.range(0, names.size())
                .filter(state -> !sampled.links(territories.core(state)))
                .mapToObj(names::get)
                .toList();
        if (!apart.isEmpty()) {
            return new Found(
                    null,
                    new Findings(List.of(NetworkChecks.apart(apart)), ""),
                    WeightsFrom.NONE,
                    null,
                    trapped,
                    List.of(),
                    0);
        }
        List<Variable> flanks = fit.flanks().stream().distinct().toList();
        BiasedRun biased = settings.biased();
        if (biased != null) {
            return underBias(
                    BiasedLags.measure(session, lags, biased, fit.chances(), flanks.get(0), counted.total()),
                    names,
                    trapped,
                    dataNames);
        }
        SamplingDesign design = new SamplingDesign(
                SamplingDesign.runs(session.extent(), counted.total(), lags),
                SamplingDesign.starts(session.extent(), lags, false),
                true,
                false,
                steepness(sampled),
                flanks.stream()
                        .mapToDouble(flank -> StepMemory.correlation(session, flank, pairing))
                        .max()
                        .orElseThrow());
        boolean longRuns = design.runs() == SamplingDesign.Runs.LONG;
        Estimator estimator = Estimator.choose(design, settings);
        StartFlux starts = estimator.shareOfStarts(design) < 0.5
                ? null
                : StartFlux.measure(
                                session,
                                lags,
                                StartWeighting.of(
                                        session,
                                        pairing,
                                        flanks,
                                        fit.slow(),
                                        fit.sampler(),
                                        settings.startLogs(),
                                        fit.chances(),
                                        design.steepness()),
                                fit.chances())
                        .orElse(null);
        WeightsFrom source =
                (starts == null ? Estimator.choose(design.withFewStarts(), settings) : estimator).weights();
        NetworkRates rates = starts == null ? ofAllPairs(weigh(source, longRuns), design) : ofFirstPairs(starts);
        NetworkChecks checks = new NetworkChecks(rates, names, starts == null);
        List<Optional<Finding>> all =
                new ArrayList<>(checks.ofLinks(lags.endWithTheRuns(), design.inertia(), longRuns ? counted : null));
        all.add(CommittorChecks.traps(trapped, dataNames));
        List<HeavyRuns.Run> heavy = starts == null
                ? List.of()
                : starts.heavyRuns(session, starts.terms().ends().length - 1);
        all.add(StartFlux.check(heavy, dataNames));
        all.add(
                starts != null
                        ? starts.weights().fault()
                        : source == WeightsFrom.CELLS && !longRuns ? NetworkChecks.cells(design) : Optional.empty());
        return new Found(
                rates,
                Findings.of(all, checks::evidence),
                source,
                longRuns ? counted : null,
                trapped,
                heavy,
                design.inertia() && starts == null ? checks.betterLag() : 0);
    }

    private Found underBias(BiasedLags chosen, List<String> names, List<Long> trapped, Names dataNames) {
        int lag = lags.values()[chosen.lagIndex()];
        PairAverages means = lags.average(
                session,
                chosen.lagIndex(),
                Reweighting.ofBias(session).at(lags, chosen.lagIndex()),
                new NetworkSums(fit.chances(), lag));
        NetworkRates rates = new NetworkRates(
                new int[] {lag}, List.of(new NetworkFluxes(names.size(), means::mean)), false, chosen.errorBeside(0));
        List<Optional<Finding>> all = new ArrayList<>(chosen.checks());
        all.addAll(new NetworkChecks(rates, names, false).widths());
        all.add(CommittorChecks.traps(trapped, dataNames));
        return new Found(rates, Findings.of(all, chosen::evidence), WeightsFrom.BIAS, null, trapped, List.of(), 0);
    }

    private NetworkRates ofFirstPairs(StartFlux starts) {
        session.take(starts.weights().runs());
        int[] ends = starts.terms().ends();
        return new NetworkRates(
                ends,
                IntStream.range(0, ends.length)
                        .mapToObj(k -> NetworkFluxes.of(starts.terms(), starts.means(), k))
                        .toList(),
                true,
                starts.error());
    }

    private NetworkRates ofAllPairs(Reweighting weights, SamplingDesign design) {
        if (design.runs() == SamplingDesign.Runs.STOPPED) {
            // Only the survivors would reach the longer lags, so the first pairs are followed up instead.
            FollowedFlux terms = new FollowedFlux(fit.chances(), lags.values()[0], lags.values());
            PairAverages means = lags.average(session, 0, weights.at(lags, 0), terms);
            return new NetworkRates(
                    lags.values(),
                    IntStream.range(0, lags.values().length)
                            .mapToObj(k -> NetworkFluxes.of(terms, means, k))
                            .toList(),
                    false,
                    0);
        }
        return new NetworkRates(
                lags.values(),
                IntStream.range(0, lags.values().length)
                        .mapToObj(k -> new NetworkFluxes(
                                fit.chances().size(),
                                lags.average(
                                        session,
                                        k,
                                        weights.at(lags, k),
                                        new NetworkSums(fit.chances(), lags.values()[k]))::mean))
                        .toList(),
                false,
                0);
    }

    private Reweighting weigh(WeightsFrom source, boolean longRuns) {
        if (source != WeightsFrom.CELLS) {
            Optional.ofNullable(settings.startLogs()).map(RunWeights::ofLogs).ifPresent(session::take);
            return longRuns ? cells.unchanged() : cells.unchanged().fixed();
        }
        session.take(cells.sampled().step());
        cells.solve();
        if (!fit.slow().isEmpty()) {
            // The cells of several states are always wide.
            cells.slope(fit.slow().stream().limit(SLOPED).map(Variable::source).toList());
        }
        return cells.balanced();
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
