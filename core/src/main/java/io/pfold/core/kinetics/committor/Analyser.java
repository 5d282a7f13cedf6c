package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.kinetics.biased.BiasedRun;
import io.pfold.core.kinetics.design.Estimator;
import io.pfold.core.kinetics.design.Estimator.RateKind;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.profile.CutProfile;
import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.profile.Wells;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.kinetics.starts.StartFlux;
import io.pfold.core.kinetics.starts.StartWeighting;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.weights.EndStates;
import io.pfold.core.outcome.WeightsFrom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** From a committor in {@link Series#R} to weights, profiles, rates and a verdict. Held-out trajectories take part. */
public final class Analyser {
    /** The share of q's changes from which one CV stands for it. A poorer CV would mix the basins with the barrier. */
    private static final double DECISIVE = 0.8;

    private final Session session;
    private final FitSettings settings;
    private final WeightSettings weightSettings;
    private final Names names;
    private final WeightCoordinates coordinates;
    private final Sampled data;

    public Analyser(Session session, FitSettings settings, WeightSettings weightSettings, Names names) {
        this.session = session;
        this.settings = settings;
        this.weightSettings = weightSettings;
        this.names = names;
        coordinates = WeightCoordinates.learn(session, settings);
        data = Sampled.measure(
                session, coordinates.everything(), coordinates.learned(), settings.history() > 0, weightSettings);
    }

    /**
     * The rates between the two ends of a coordinate, in frames, if a high barrier parts them. There the slowest mode and
     * the passage time are all but the committor, and only its weights give their time scale.
     */
    public static Optional<Analysis> acrossHighBarrier(
            Session session, FitSettings settings, WeightSettings weights, Variable coordinate, Names names) {
        if (session.extent().trajectories() < SamplingDesign.FEWEST_STARTS
                || settings.history() > 0
                || weights.equilibrium()
                || !coordinate.varies()) {
            return Optional.empty();
        }
        EndStates ends = EndStates.of(session, coordinate, Folds.whole(Holdout.NONE));
        Session between = session.withSeries(Map.of(
                Series.R,
                "ends.q",
                Series.STATE,
                "ends.state",
                Series.WEIGHT,
                "ends.weight",
                "ends.coordinate",
                coordinate.source().series()));
        between.take(new EndStates(Source.series("ends.coordinate"), ends.low(), ends.high()));
        FitSettings plain = FitSettings.DEFAULTS.with(draft -> {
            draft.lag = settings.lag();
            draft.seed = settings.seed();
            draft.basis = settings.basis();
        });
        return Optional.of(new Analyser(between, plain, weights, names))
                .filter(analyser -> analyser.data.design().linked()
                        && analyser.data.design().steep())
                .map(analyser -> analyser.analyse(0, () -> {}))
                .filter(analysis -> Double.isFinite(analysis.rates().flux().value()));
    }

    /** Leaves {@link Series#WEIGHT}. A coordinate that was made elsewhere took no iterations. */
    public Analysis analyse(int iterations, Runnable tick) {
        SamplingDesign design = data.design();
        CommittorWeights weights = new CommittorWeights(session, data);
        Estimator estimator = Estimator.choose(design, weightSettings);
        Estimator otherwise = Estimator.choose(design.withFewStarts(), weightSettings);
        boolean given = estimator.weights() == WeightsFrom.GIVEN
                && design.runs() != SamplingDesign.Runs.LONG
                && data.lags().startEvenly();
        StartWeighting ofStarts = given || estimator.rate() == RateKind.FIRST_PAIRS ? weighStarts() : null;
        StartFlux starts = ofStarts != null && estimator.rate() == RateKind.FIRST_PAIRS
                ? StartFlux.measure(session, data.lags(), ofStarts, List.of(Series.R))
                        .orElse(null)
                : null;
        double share = starts == null ? 0 : estimator.shareOfStarts(design);
        Judge judge = new Judge(
                session,
                settings,
                data,
                names,
                ofStarts == null ? Optional.empty() : ofStarts.fault(),
                iterations,
                tick);
        BiasedRun biased = weightSettings.biased();
        Supplier<Judge.Judged> ofAll = () -> biased != null
                ? judge.biased(weights, biased)
                : judge.allPairs(
                        weights.ofAllPairs(otherwise.weights(), weightSettings, settings.basis()), otherwise.rate());
        Supplier<Judge.Judged> ofFirst = () ->
                judge.firstPairs(weights.ofFirstPairs(Objects.requireNonNull(starts), estimator.weights()), starts);
        // The one with the greater share comes last, and leaves its weights.
        Rates lesser =
                share > 0 && share < 1 ? (share < 0.5 ? ofFirst : ofAll).get().rates() : null;
        Judge.Judged judged = (share < 0.5 ? ofAll : ofFirst).get();
        CommittorWeights.Weighted weighted = judged.weighted();
        tick.run();
        Pairing pairing = data.lags().first();
        double[] cut = new CutProfile(
                        Series.R,
                        Grid.AXIS,
                        0,
                        Series.WEIGHT,
                        coordinates.everything().with(Pairing.Rule.SEGMENTS))
                .measure(session);
        Rates rates = lesser == null ? judged.rates() : judged.rates().blendedWith(lesser, Math.min(share, 1 - share));
        Ranking ranking = Ranking.of(
                coordinates.sample(),
                Variable.unit(Series.R),
                true,
                pairing.with(Pairing.Rule.STOPPED),
                coordinates.sampler());
        return new Analysis(
                rates.linked()
                        ? rates.with(Wells.measure(
                                session,
                                weights.pairs(),
                                continuation(ranking),
                                design.inertia() ? Wells.top(rates.profile()) : Double.POSITIVE_INFINITY))
                        : rates,
                judged.verdict(),
                judged.heavy(),
                new Counted(data.transitions(), settings.dt()),
                weighted.scan(),
                weights.unweighted(),
                Arrays.stream(weights.unweighted().grid().average(cut))
                        .map(level -> level / data.lags().pairs()[0])
                        .toArray(),
                weighted.atEquilibrium(),
                weighted.source(),
                starts == null || share < 0.5 ? 0 : starts.usefulFrames(),
                judged.betterLag(),
                data.trapped(),
                ObservedOutcomes.bins(session.run(new ObservedOutcomes(pairing.folds()))),
                ranking,
                weights.pairs());
    }

    /** What carries q on into the states. A learned coordinate bends there, where nothing holds it, so a plain CV is better. */
    private Variable continuation(Ranking ranking) {
        return ranking.entries().stream()
                .limit(1)
                .filter(best -> best.share() >= DECISIVE)
                .map(best -> session.run(
                                new Ranges(List.of(best.cv().source().through(null)), Folds.whole(Holdout.NONE), false))
                        .get(0))
                .findFirst()
                .orElse(data.mainScaled());
    }

    private StartWeighting weighStarts() {
        return StartWeighting.of(
                session,
                data.lags().first(),
                List.of(data.mainScaled()),
                coordinates.learned(),
                coordinates.sampler(),
                weightSettings.startLogs(),
                List.of(Series.R),
                data.design().steepness());
    }
}
