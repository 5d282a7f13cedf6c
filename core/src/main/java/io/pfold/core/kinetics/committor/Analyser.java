package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.StepMemory;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.design.Estimator;
import io.pfold.core.kinetics.design.Estimator.RateKind;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.profile.CutProfile;
import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.kinetics.starts.StartRates;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.weights.EndStates;
import io.pfold.core.kinetics.weights.RunWeights;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** From a committor in {@link Series#R} to weights, profiles, rates and a verdict. Held-out trajectories take part. */
public final class Analyser {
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
        data = Sampled.measure(session, coordinates.everything(), coordinates.learned(), settings.history() > 0);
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
        StartRates starts = estimator.rate() == RateKind.FIRST_STEPS ? measureStarts() : null;
        CommittorWeights.Weighted weighted = null;
        // Without memory every pair counts, and the starts only check the cells.
        if (starts == null
                || (!starts.given()
                        && !StepMemory.isPresent(
                                session, data.mainScaled(), data.lags().first()))) {
            weighted = weights.ofAllPairs(otherwise.weights(), weightSettings, settings.basis());
            LagScan flux = weighted.scan().flux();
            starts = starts == null || starts.bearsOut(flux.log(flux.best())) ? null : starts;
        }
        weighted = starts == null ? Objects.requireNonNull(weighted) : weights.ofFirstSteps(starts);
        tick.run();
        Judge judge = new Judge(session, settings, data, weighted.scan(), names, iterations, tick);
        Judge.Judged judged = starts != null ? judge.firstSteps(starts) : judge.allPairs(otherwise.rate());
        Pairing pairing = data.lags().first();
        double[] cut = new CutProfile(
                        Series.R,
                        Grid.AXIS,
                        0,
                        Series.WEIGHT,
                        coordinates.everything().with(Pairing.Rule.SEGMENTS))
                .measure(session);
        return new Analysis(
                judged.rates(),
                judged.verdict(),
                new Counted(data.transitions(), settings.dt()),
                weighted.scan(),
                weights.unweighted(),
                Arrays.stream(weights.unweighted().grid().average(cut))
                        .map(level -> level / data.lags().pairs()[0])
                        .toArray(),
                weighted.atEquilibrium(),
                weighted.source(),
                starts == null ? 0 : starts.usefulFrames(),
                judged.betterLag(),
                data.trapped(),
                ObservedOutcomes.bins(session.run(new ObservedOutcomes(pairing.folds()))),
                Ranking.of(
                        coordinates.sample(),
                        Variable.unit(Series.R),
                        true,
                        pairing.with(Pairing.Rule.STOPPED),
                        coordinates.sampler()));
    }

    private @Nullable StartRates measureStarts() {
        double[] given = weightSettings.startLogs();
        return StartRates.measure(
                        session,
                        data.lags().first(),
                        data.lags().ofMostRuns(),
                        data.main(),
                        coordinates.ofStarts(),
                        given == null ? null : RunWeights.ofLogs(given),
                        data.design().inertia())
                .orElse(null);
    }
}
