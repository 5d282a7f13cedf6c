package io.pfold.core.flow;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.sums.PathWeights;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.InertiaProbe;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.flow.data.Given;
import io.pfold.core.kinetics.committor.Analyser;
import io.pfold.core.kinetics.committor.Analysis;
import io.pfold.core.kinetics.committor.ForeignCoordinate;
import io.pfold.core.kinetics.committor.Observed;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.mechanism.Mechanism;
import io.pfold.core.kinetics.passage.Recycling;
import io.pfold.core.model.Checkpoint;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.MechanismResults;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.WeightsFrom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From trajectories to a committor, its rates and a verdict. */
public record CommittorFlow(WeightSettings weights, CommittorSettings own, Environment environment) {
    /** An outcome, with its analysis unless only the fit was made. */
    public record Found(Outcome outcome, @Nullable Analysis analysis) implements Refit.Attempt<Found> {
        @Override
        public int betterLag() {
            return analysis == null ? 0 : analysis.betterLag();
        }

        /** Averages a series that comes after the fit. */
        public Observed observe(Given values) {
            Session session = outcome.session();
            if (session == null || analysis == null) {
                throw new IllegalStateException(
                        "A fit of arrays keeps no frames. Fit Trajectories, or give the series beforehand with withObservable().");
            }
            Analysis known = analysis;
            synchronized (session) {
                return outcome.environment().run(runner -> {
                    session.on(runner)
                            .take(values.load(
                                    Series.OBSERVED,
                                    "The observable",
                                    session.extent().frames(),
                                    runner.plugins()));
                    return Observed.of(session, known, Series.OBSERVED);
                });
            }
        }

        @Override
        public Found with(Outcome other) {
            return new Found(other, analysis);
        }
    }

    /** For runs that were made under a bias. Their lag is the first, since the bias does more over any longer one. */
    public Found fit(Dataset given, Unbiasing bias, FitSettings settings, Start start) {
        SeriesFit.requireUsable(given, settings);
        Unbiasing.Applied applied = bias.applyTo(given.timed(settings), environment);
        return new CommittorFlow(weights.under(applied.run()), own, environment)
                .fitOnce(applied.data(), settings.with(draft -> draft.biased = true), start);
    }

    public Found fit(Dataset given, FitSettings settings, Start start) {
        Dataset data = start.dataToResume(given, environment).timed(settings);
        // The checkpoint stays that of the first fit, from which a resumed run comes here again.
        return Refit.better(
                fitOnce(data, withLagForInertia(data, settings, start), start),
                longer -> fitOnce(data, longer, Start.AFRESH));
    }

    /** A second fit on very many CVs would double a long job, so there the lag is chosen beforehand. */
    private FitSettings withLagForInertia(Dataset data, FitSettings settings, Start start) {
        if (settings.lagGiven() || settings.history() > 0 || data.extent().cvs() <= AutoRecipe.MOST_CVS_A_ROUND) {
            return settings;
        }
        SeriesFit.requireUsable(data, settings);
        int lag = start.toResume()
                .map(Checkpoint::lag)
                .orElseGet(() -> environment.run(runner -> InertiaProbe.lag(data.session(runner, 1), settings)));
        if (lag > 1) {
            environment.observer.note("The frames remember their velocities, so the fit is made at lag " + lag + ".");
        }
        return settings.with(draft -> draft.lag = lag);
    }

    /** With the series of the observables. What the analysis would refuse is refused now. */
    private Dataset prepared(Dataset given) {
        if (own.bound() != null) {
            BindingSummary.volume(own.bound(), given);
        }
        Dataset data = given;
        for (Map.Entry<String, Given> each : own.observables().entrySet()) {
            data = data.with(Series.OBSERVED + each.getKey(), each.getValue(), "The observable " + each.getKey());
        }
        return data;
    }

    private Found fitOnce(Dataset given, FitSettings settings, Start start) {
        Dataset data = prepared(given);
        weights.requireOneForEach(data.extent().trajectories());
        return SeriesFit.run(data, settings, start, environment, fit -> {
            fit.found.used.put("equilibrium", weights.equilibrium());
            fit.found.used.put("fit_only", own.fitOnly());
            Analysis analysis = own.fitOnly()
                    ? null
                    : fit.analyse(() -> analyse(fit.session, data, settings, fit.outcome, fit.found));
            if (analysis == null || analysis.betterLag() == 0 || settings.lagGiven()) {
                fit.warnOfLowScore();
            }
            return new Found(fit.finish(), analysis);
        });
    }

    /** The same as the next, for runs that were made under a bias. */
    public Found analyze(Dataset given, Unbiasing bias, Given coordinate, boolean calibrate, FitSettings settings) {
        SeriesFit.requireUsable(given, settings);
        Unbiasing.Applied applied = bias.applyTo(given.timed(settings), environment);
        return new CommittorFlow(weights.under(applied.run()), own, environment)
                .analyze(
                        applied.data().after(new PathWeights(settings.lag())),
                        coordinate,
                        calibrate,
                        settings.with(draft -> draft.biased = true));
    }

    /** Judges a coordinate that was made elsewhere. The model takes that coordinate as its one CV. */
    public Found analyze(Dataset given, Given coordinate, boolean calibrate, FitSettings settings) {
        SeriesFit.requireUsable(given, settings);
        weights.requireOneForEach(given.extent().trajectories());
        Dataset data = prepared(given).timed(settings).with(ForeignCoordinate.GIVEN, coordinate, "The coordinate");
        return environment.run(runner -> {
            Session session = data.session(runner, settings.lag());
            ForeignCoordinate adopted = ForeignCoordinate.adopt(session, settings, calibrate);
            environment.observer.note(
                    adopted.calibrated()
                            ? "The coordinate was calibrated: replaced by the function of it that is closest to a committor."
                            : "The coordinate is taken for a committor as it is; analyze(..., true) would reshape it first.");
            SavedModel model = SavedModel.ofColumns(
                    ForeignCoordinate.asFunction(session.steps()),
                    List.of(SavedModel.Output.COMMITTOR),
                    List.of(ForeignCoordinate.GIVEN),
                    data.timeStep(),
                    settings.lag());
            Outcome.Builder found = new Outcome.Builder("analyze", data, settings, environment, session);
            found.output(SavedModel.Output.COMMITTOR.name(), List.of(Series.R));
            found.score = Summaries.score(adopted.outcome().fitted(), data.extent());
            found.used.put("rc", coordinate.source());
            found.used.put("calibrated", adopted.calibrated());
            found.used.put("equilibrium", weights.equilibrium());
            Analysis analysis =
                    found.timed("analysis", () -> analyse(session, data, settings, adopted.outcome(), found));
            return new Found(found.build(model), analysis);
        });
    }

    private Analysis analyse(
            Session session, Dataset data, FitSettings settings, FitOutcome fit, Outcome.Builder found) {
        FitSettings timed = settings.with(draft -> draft.dt = data.timeStep().value());
        Runnable tick = () -> environment.observer.progress(new Stage(
                "analysis", fit.iterations(), fit.iterations(), fit.fitted().dr2()));
        tick.run();
        Analysis analysis =
                new Analyser(session, timed, weights, data.describe().names()).analyse(fit.iterations(), tick);
        Optional<Results.Recycled> recycled = analysis.weights() == WeightsFrom.ENSEMBLE
                ? Recycling.measure(session, data.stride()).map(flux -> RateSummary.of(flux, timed.dt(), found))
                : Optional.empty();
        Analysis checked = FalseDynamics.check(session, data, 2, found)
                .map(analysis::withheld)
                .orElse(analysis);
        FileFrames files = data.files();
        Map<String, Observed> observed = new LinkedHashMap<>();
        Stream.concat(
                        files == null
                                ? Stream.empty()
                                : files.input().plan().settings().observables().keySet().stream(),
                        own.observables().keySet().stream())
                .forEach(name -> observed.put(name, Observed.of(session, checked, Series.OBSERVED + name)));
        MechanismSummary summary = new MechanismSummary(data, found);
        Optional<MechanismResults> mechanism = checked.rates().linked()
                ? Optional.of(summary.of(
                        Mechanism.of(session, timed, checked, !summary.map().isEmpty())))
                : Optional.empty();
        found.used.put("weights", weights.solver());
        RateSummary.add(checked, data, own, observed, recycled, mechanism, weights.biased(), found);
        return checked;
    }
}
