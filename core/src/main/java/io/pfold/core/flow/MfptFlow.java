package io.pfold.core.flow;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.mfpt.MfptAnalyser;
import io.pfold.core.kinetics.mfpt.MfptAnalysis;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Results;
import java.util.List;
import java.util.Optional;

/** From trajectories to each frame's mean first passage time, and a verdict. */
public final class MfptFlow {
    private MfptFlow() {}

    public static Outcome fit(
            Dataset given, FitSettings settings, WeightSettings weights, Start start, Environment environment) {
        weights.requireOneForEach(given.extent().trajectories());
        Dataset data = start.dataToResume(given, environment).timed(settings);
        return SeriesFit.run(data, settings, start, environment, fit -> {
            double dt = data.timeStep().value();
            MfptAnalysis analysis = fit.analyse(() -> {
                MfptAnalysis fitted = MfptAnalyser.run(
                        fit.session, settings, dt, data.describe().names());
                Optional<Findings> unsound = FalseDynamics.check(fit.session, data, 2, fit.found);
                if (unsound.isPresent()) {
                    return fitted.withheld(unsound.get());
                }
                return data.uneven()
                        ? fitted
                        : MfptAnalyser.mendLevel(
                                fitted,
                                fit.session,
                                settings,
                                weights,
                                dt,
                                data.describe().names(),
                                fit::append);
            });
            if (analysis != null) {
                fit.found.verdict(analysis.verdict(), analysis.trapped(), null, List.of());
                fit.found.results = new Results.Mfpt(
                        analysis.arrivals(),
                        analysis.mean(),
                        settings.lag(),
                        analysis.byLag().stream()
                                .map(at -> new Results.AtLag(analysis.mean(at), at.lag()))
                                .toList(),
                        fit.found.ranking(analysis.ranking()));
                fit.found.profiles.putAll(analysis.columns());
            }
            return fit.finish();
        });
    }
}
