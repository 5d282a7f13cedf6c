package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.Environment;
import io.pfold.core.fit.Settings;
import io.pfold.core.mfpt.MfptAnalyser;
import io.pfold.core.mfpt.MfptAnalysis;
import io.pfold.core.verdict.Findings;
import java.util.Optional;

/** From trajectories to each frame's mean first passage time, and a verdict. */
public final class MfptFlow {
    private MfptFlow() {}

    public static Outcome fit(Dataset given, Settings settings, Start start, Environment environment) {
        Dataset data = start.dataToResume(given, environment).timed(settings);
        return SeriesFit.run(data, settings, start, environment, fit -> {
            double dt = data.timeStep().value();
            MfptAnalysis analysis = fit.analyse(() -> {
                MfptAnalysis fitted = MfptAnalyser.run(fit.session, settings, dt, data::describeTrajectory);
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
                                dt,
                                data::describeTrajectory,
                                data::describeCv,
                                fit::append);
            });
            if (analysis != null) {
                fit.found.summary.verdict(analysis.verdict(), analysis.trapped(), data);
                fit.found
                        .summary
                        .put("arrivals", analysis.arrivals())
                        .put("mfpt_mean", Summary.of(analysis.mean()))
                        .put("lag", settings.lag())
                        .put(
                                "mfpt_mean_by_lag",
                                analysis.rungs().stream()
                                        .map(at -> Summary.of(analysis.mean(at)).put("lag", at.lag()))
                                        .toList());
                fit.found.ranking(analysis.ranking());
                fit.found.profiles.putAll(analysis.columns());
            }
            return fit.finish();
        });
    }
}
