package io.pfold.cli.job;

import io.pfold.ProgressListener;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.cli.report.Page;
import io.pfold.core.analysis.Analyser;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.AnalysisSettings;
import io.pfold.core.analysis.ProfileColumns;
import io.pfold.core.analysis.Region;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import java.util.List;
import java.util.Map;

/**
 * Turns the committor of a session into answers.
 *
 * @param equilibrium whether the user asserts that the data sample equilibrium
 * @param weights {@code auto} or {@code paper}
 * @param between pairs of values of q between which rates are wanted too
 */
public record AnalysisJob(boolean equilibrium, String weights, List<Region> between) {
    public static final AnalysisJob DEFAULTS = new AnalysisJob(false, "auto", List.of());
    public static final String WEIGHTS = "weights.npy";

    public AnalysisJob {
        AnalysisSettings.requireKnown(weights);
    }

    /** Analyses, and adds the answers to a summary. Nothing is written. */
    public Answers analyse(
            Session session,
            FitSettings fit,
            FitOutcome outcome,
            Dataset data,
            JsonObject summary,
            ProgressListener listener) {
        Stopwatch watch = new Stopwatch();
        Analysis analysis = Analyser.run(
                session,
                new AnalysisSettings(fit, data.timeStep().value(), equilibrium, weights),
                outcome,
                data::describeTrajectory,
                listener);
        Answers answers = new Answers(analysis, outcome, data, between);
        AnswerSummary.add(answers, summary);
        summary.object("settings").put("equilibrium", equilibrium).put("weights", weights);
        summary.object("seconds").put("analysis", watch.seconds());
        return answers;
    }

    /** Writes the files that an analysis adds to a run folder, given the finished summary. */
    public static void write(Answers answers, Session session, JsonObject summary, RunFolder folder) {
        NpyWriter.writeSeries(folder.file(WEIGHTS), session, Series.WEIGHT);
        Map<String, double[]> profiles = ProfileColumns.of(answers.analysis());
        ProfileTable.write(profiles, folder.file(ProfileTable.FILE));
        AnswerReport.of(answers, profiles, summary).write(folder.file(Page.FILE));
    }
}
