package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.Environment;
import io.pfold.core.data.Given;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.Settings;
import io.pfold.core.mechanism.Mechanism;
import io.pfold.core.model.SavedModel;
import io.pfold.core.passage.Recycling;
import io.pfold.core.rates.Analyser;
import io.pfold.core.rates.Analysis;
import io.pfold.core.rates.ForeignCoordinate;
import io.pfold.core.rates.Rates;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** From trajectories to a committor, its rates and a verdict. */
public final class CommittorFlow {
    /** An outcome, with its rates unless only the fit was made. */
    public record Found(Outcome outcome, @Nullable Rates rates) {}

    private record Judged(Outcome outcome, @Nullable Analysis analysis) {
        Found found() {
            return new Found(outcome, analysis == null ? null : analysis.rates());
        }
    }

    private CommittorFlow() {}

    public static Found fit(Dataset given, Settings settings, Start start, Environment environment) {
        Dataset data = start.dataToResume(given, environment).timed(settings);
        Judged first = fitOnce(data, settings, start, environment);
        Analysis judged = first.analysis;
        if (judged == null || judged.betterLag() == 0 || settings.lagGiven() || settings.history() > 0) {
            return first.found();
        }
        int lag = judged.betterLag();
        environment.observer.note("The frames remember their velocities, so the fit is made again at lag " + lag + ".");
        Judged second;
        try {
            // The checkpoint stays that of the first fit, from which a resumed run comes here again.
            second = fitOnce(data, settings.with(draft -> draft.lag = lag), Start.AFRESH, environment);
        } catch (CancellationException interrupted) {
            return first.found();
        }
        boolean better = second.analysis != null
                && second.analysis.verdict().status().compareTo(judged.verdict().status()) > 0;
        if (!better) {
            environment.observer.note("That did not help, so the first fit is kept.");
        }
        return (better ? second : first).found();
    }

    private static Judged fitOnce(Dataset data, Settings settings, Start start, Environment environment) {
        return SeriesFit.run(data, settings, start, environment, fit -> {
            fit.found
                    .summary
                    .object("settings")
                    .put("equilibrium", settings.equilibrium())
                    .put("fit_only", settings.fitOnly());
            Analysis analysis = settings.fitOnly()
                    ? null
                    : fit.analyse(() -> analyse(fit.session, data, settings, fit.outcome, environment, fit.found));
            if (analysis != null) {
                RateSummary.add(analysis, data, settings, fit.found);
            }
            return new Judged(fit.finish(), analysis);
        });
    }

    /** Judges a coordinate that was made elsewhere. The model takes that coordinate as its one CV. */
    public static Found analyze(
            Dataset given, Given coordinate, boolean calibrate, Settings settings, Environment environment) {
        SeriesFit.requireUsable(given, settings);
        Dataset data = given.timed(settings).with(ForeignCoordinate.GIVEN, coordinate, "The coordinate");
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
            found.summary
                    .score(adopted.outcome().fitted())
                    .object("settings")
                    .put("rc", coordinate.source())
                    .put("calibrated", adopted.calibrated())
                    .put("lag", settings.lag());
            Analysis analysis = found.timed(
                    "analysis", () -> analyse(session, data, settings, adopted.outcome(), environment, found));
            RateSummary.add(analysis, data, settings, found);
            return new Found(found.build(model), analysis.rates());
        });
    }

    private static Analysis analyse(
            Session session,
            Dataset data,
            Settings settings,
            FitOutcome outcome,
            Environment environment,
            Outcome.Builder found) {
        Settings timed = settings.with(draft -> draft.dt = data.timeStep().value());
        Analysis analysis = Analyser.run(
                session, timed, outcome, data::describeTrajectory, data::describeCv, environment.observer::progress);
        Optional<Recycling> recycling =
                analysis.weights().equals("ensemble") ? Recycling.measure(session, data.stride()) : Optional.empty();
        recycling.ifPresent(own -> RateSummary.add(own, timed.dt(), found));
        Analysis checked = FalseDynamics.check(session, data, 2, found)
                .map(analysis::withheld)
                .orElse(analysis);
        if (checked.rates().linked()) {
            MechanismSummary summary = new MechanismSummary(data, found);
            summary.add(Mechanism.of(session, timed, checked, !summary.map().isEmpty()));
        }
        return checked;
    }
}
