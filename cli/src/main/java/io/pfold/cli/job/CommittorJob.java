package io.pfold.cli.job;

import io.pfold.ProgressListener;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Fitter;
import io.pfold.core.fit.Score;
import io.pfold.core.model.SavedModel;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Fits a committor and fills a run folder. */
public final class CommittorJob {
    public static final String COMMITTOR = "committor.npy";

    /** What a run leaves for its caller. The session holds the committor as {@link Series#R}, and the answers are null if no analysis was made. */
    public record Result(
            Session session,
            FitOutcome outcome,
            JsonObject summary,
            @Nullable Answers answers) {}

    private final Environment environment;
    private final FitSettings settings;
    private final AnalysisJob analysis;
    private final boolean fitOnly;
    private final FitParts parts;

    /** Checks what can be checked before any file is read. */
    public CommittorJob(Environment environment, FitSettings settings, AnalysisJob analysis, boolean fitOnly) {
        parts = new FitParts(environment, settings);
        this.environment = environment;
        this.settings = settings;
        this.analysis = analysis;
        this.fitOnly = fitOnly;
    }

    public Result run(Dataset data, RunFolder folder) {
        return run(data, folder, Start.AFRESH);
    }

    public Result run(Dataset data, RunFolder folder, Start start) {
        folder.protect(Dataset.inputFiles(data.input().plan()));
        Result result = fit(data, new KeptFit(environment, settings, data, folder, start));
        NpyWriter.writeSeries(folder.file(COMMITTOR), result.session(), Series.R);
        FitParts.saveModel(result.session(), SavedModel.Output.COMMITTOR, data, folder);
        Answers answers = fitOnly ? null : parts.unlessInterrupted(() -> analyse(result, data));
        JsonObject summary = parts.endSummary(result.summary(), data, start);
        if (answers != null) {
            AnalysisJob.write(answers, result.session(), summary, folder);
        }
        summary.write(folder.file(Summaries.FILE));
        folder.removeEarlierResults();
        print(result.outcome());
        if (answers != null) {
            AnswerPrinter.print(environment.console(), answers);
        }
        parts.printFolder(folder);
        return new Result(result.session(), result.outcome(), result.summary(), answers);
    }

    /** Analyses a fit, and adds the answers to its summary. It writes nothing. */
    public Answers analyse(Result fitted, Dataset data) {
        return analysis.analyse(fitted.session(), settings, fitted.outcome(), data, fitted.summary(), parts::show);
    }

    /** The fit alone: it writes and prints nothing but its progress. */
    public Result fit(Dataset data) {
        return fit(data, (session, listener) -> Fitter.run(session, settings, listener));
    }

    private Result fit(Dataset data, BiFunction<Session, ProgressListener, FitOutcome> fitter) {
        Stopwatch watch = new Stopwatch();
        Session session = data.sessions().get();
        FitOutcome outcome = fitter.apply(session, parts::show);
        JsonObject summary = Summaries.begin("committor", environment, data);
        summary.object("seconds").put("fit", watch.seconds());
        describe(outcome.fitted(), summary)
                .put("iterations", outcome.iterations())
                .put("converged", outcome.converged());
        Score leftOut = outcome.leftOut();
        if (leftOut != null) {
            describe(leftOut, summary.object("holdout"));
        }
        parts.describeSettings(summary)
                .put("equilibrium", analysis.equilibrium())
                .put("fit_only", fitOnly);
        return new Result(session, outcome, summary, null);
    }

    static JsonObject describe(Score score, JsonObject into) {
        into.put("dr2", score.dr2())
                .object("transitions")
                .put("ab", score.transitions().ab())
                .put("ba", score.transitions().ba());
        return into.put("ratio", score.ratio());
    }

    private void print(FitOutcome outcome) {
        parts.printEnding(outcome);
        print(environment.console(), "fitted", outcome.fitted());
        Score leftOut = outcome.leftOut();
        if (leftOut != null) {
            print(environment.console(), "left out", leftOut);
        }
    }

    static void print(Console console, String which, Score score) {
        String ratio = Double.isNaN(score.ratio())
                ? ""
                : String.format(Locale.ROOT, "; dr2 per transition %.3f", score.ratio());
        console.result(
                "  %-9s dr2 %.6g; transitions A->B %d, B->A %d%s",
                which + ":",
                score.dr2(),
                score.transitions().ab(),
                score.transitions().ba(),
                ratio);
    }
}
