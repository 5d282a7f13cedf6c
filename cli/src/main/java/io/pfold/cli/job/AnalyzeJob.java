package io.pfold.cli.job;

import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.analysis.ForeignCoordinate;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.input.Ensemble;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import java.nio.file.Path;
import java.util.List;

/** Judges a coordinate that was made elsewhere, and fills a run folder as a fit would, less the model. */
public record AnalyzeJob(Environment environment, AnalysisJob analysis, String coordinateFile, boolean calibrate) {
    public void run(InputSettings input, RunFolder folder) {
        Console console = environment.console();
        folder.protect(List.of(Path.of(coordinateFile)));
        Stopwatch watch = new Stopwatch();
        Ensemble ensemble = Dataset.readEnsemble(environment, environment.runner(), input)
                .with(
                        new SeriesFile(ForeignCoordinate.GIVEN, coordinateFile, "--rc"),
                        environment.plugins(),
                        environment.store());
        Dataset data = Dataset.of(ensemble, environment, watch.seconds());
        folder.protect(Dataset.inputFiles(data.input().plan()));

        FitSettings settings =
                FitSettings.DEFAULTS.withLag(input.timing().lag()).withSeed(environment.seed());
        Session session = data.sessions().get();
        ForeignCoordinate adopted = ForeignCoordinate.adopt(session, settings, calibrate);
        console.note(
                adopted.calibrated()
                        ? "The coordinate was calibrated: replaced by the function of it that is closest to a committor."
                        : "The coordinate is taken for a committor as it is; --calibrate would reshape it first.");
        JsonObject summary = Summaries.begin("analyze", environment, data);
        CommittorJob.describe(adopted.outcome().fitted(), summary)
                .object("settings")
                .put("rc", coordinateFile)
                .put("calibrated", adopted.calibrated())
                .put("lag", settings.lag());
        Answers answers = analysis.analyse(
                session,
                settings,
                adopted.outcome(),
                data,
                summary,
                at -> console.progress(at.stage(), Double.NaN, ""));

        NpyWriter.writeSeries(folder.file(CommittorJob.COMMITTOR), session, Series.R);
        AnalysisJob.write(answers, session, Summaries.end(summary, data), folder);
        summary.write(folder.file(Summaries.FILE));
        folder.removeEarlierResults();
        CommittorJob.print(console, "score", adopted.outcome().fitted());
        AnswerPrinter.print(console, answers);
        console.result("Results are in %s", folder.path());
    }
}
