package io.pfold.cli.job;

import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.cli.report.Page;
import io.pfold.core.analysis.MfptAnalyser;
import io.pfold.core.analysis.MfptAnalysis;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.MfptRecipe;
import io.pfold.core.fit.Score;
import io.pfold.core.input.TimeStep;
import io.pfold.core.model.SavedModel;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;

/** Fits the mean first passage time to A and fills a run folder. */
public final class MfptJob {
    public static final String MFPT = "mfpt.npy";

    private final Environment environment;
    private final FitSettings settings;
    private final FitParts parts;

    /** Checks what can be checked before any file is read. */
    public MfptJob(Environment environment, FitSettings settings) {
        this.environment = environment;
        this.settings = settings;
        parts = new FitParts(environment, settings);
    }

    public void run(Dataset data, RunFolder folder, Start start) {
        folder.protect(Dataset.inputFiles(data.input().plan()));
        Stopwatch watch = new Stopwatch();
        Session session = prepare(data);
        FitOutcome outcome = new KeptFit(environment, settings, data, folder, start).apply(session, parts::show);
        JsonObject summary = Summaries.begin("mfpt", environment, data);
        summary.object("seconds").put("fit", watch.seconds());
        describe(outcome, summary);
        NpyWriter.writeSeries(folder.file(MFPT), session, Series.R);
        FitParts.saveModel(session, SavedModel.Output.MFPT, data, folder);
        MfptAnalysis analysis = parts.unlessInterrupted(() -> analyse(session, data, summary));
        parts.endSummary(summary, data, start);
        if (analysis != null) {
            ProfileTable.write(analysis.columns(), folder.file(ProfileTable.FILE));
            new MfptReport(analysis, data).page(summary).write(folder.file(Page.FILE));
        }
        summary.write(folder.file(Summaries.FILE));
        folder.removeEarlierResults();
        parts.printEnding(outcome);
        if (analysis != null) {
            print(analysis, data);
        }
        parts.printFolder(folder);
    }

    private static Session prepare(Dataset data) {
        Session session = data.sessions().get();
        // Step numbers, and files without times, give no intervals.
        if (data.input().plan().settings().timing().uneven()
                && !data.timeStep().unit().equals(TimeStep.ONE_FRAME.unit())) {
            MfptRecipe.prepare(session);
        } else {
            MfptRecipe.prepare(session, data.timeStep().value());
        }
        return session;
    }

    private void describe(FitOutcome outcome, JsonObject summary) {
        summary.put("dr2", outcome.fitted().dr2())
                .put("iterations", outcome.iterations())
                .put("converged", outcome.converged());
        Score leftOut = outcome.leftOut();
        if (leftOut != null) {
            summary.object("holdout").put("dr2", leftOut.dr2());
        }
        parts.describeSettings(summary);
    }

    private MfptAnalysis analyse(Session session, Dataset data, JsonObject summary) {
        Stopwatch watch = new Stopwatch();
        MfptAnalysis analysis =
                MfptAnalyser.run(session, settings, data.timeStep().value(), data::describeTrajectory);
        AnswerSummary.verdict(analysis.verdict(), analysis.trapped(), data, summary);
        summary.put("arrivals", analysis.arrivals())
                .put("mfpt_mean", AnswerSummary.estimate(analysis.mean()))
                .put("lag", settings.lag())
                .put(
                        "mfpt_mean_by_lag",
                        analysis.rungs().stream()
                                .map(rung -> AnswerSummary.estimate(analysis.mean(rung))
                                        .put("lag", rung.lag()))
                                .toList())
                .put("ranking", AnswerSummary.ranking(analysis.ranking(), data));
        summary.object("seconds").put("analysis", watch.seconds());
        return analysis;
    }

    private void print(MfptAnalysis analysis, Dataset data) {
        Console console = environment.console();
        AnswerPrinter.printVerdict(console, analysis.verdict());
        new MfptReport(analysis, data).table().ifPresent(table -> {
            AnswerPrinter.print(console, table);
            AnswerPrinter.printRanking(console, analysis.ranking(), data);
        });
    }
}
