package io.pfold.cli.enrich;

import io.pfold.Verdict;
import io.pfold.cli.job.AnalysisJob;
import io.pfold.cli.job.Answers;
import io.pfold.cli.job.CommittorJob;
import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.job.Summaries;
import io.pfold.cli.output.FrameFormat;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.analysis.Region;
import io.pfold.core.fit.Problem;
import io.pfold.core.seeds.SeedPicker;
import io.pfold.core.seeds.Seeds;
import io.pfold.core.seeds.Tsee;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Seed;
import io.pfold.core.sums.CountFrames;
import java.util.List;

/**
 * The end of a round: the fit of all the data so far, its verdict, and the next seeds.
 *
 * @param run where the fit goes, in place of that of the round before
 */
record RoundFit(Environment environment, EnrichSettings settings, Dataset data, RunFolder run) {
    private record Judged(Session session, JsonObject summary, Region fault) {}

    /**
     * Writes the seeds and then, to mark the end, the round's file.
     *
     * @param own what is known of the round beforehand
     */
    void conclude(long seed, JsonObject own, RunFolder folder) {
        Judged judged = judge();
        if (environment
                .interruption()
                .attempt(() -> pick(judged, seed, own, folder))
                .isEmpty()) {
            throw Launcher.interrupted();
        }
        own.put(
                "simulated_time",
                (data.origins().frames() - data.origins().trajectories())
                        * data.timeStep().value());
        // The list of all files so far would make the rounds grow quadratically.
        judged.summary().put("inputs", null).put("round", own).write(folder.file(Round.FILE));
    }

    private Judged judge() {
        Session session = data.sessions().get();
        CountFrames.Counts counts = session.run(new CountFrames(
                Problem.committor(settings.fit(), session.extent()).pairing()));
        if (counts.freePairs() == 0 && counts.inA() > 0 && counts.inB() > 0) {
            // There is no committor to fit, but there are frames to go on from.
            session.take(new Seed(Series.R, 0, 1, 0.5f));
            JsonObject summary = Summaries.begin("committor", environment, data);
            summary.object("verdict")
                    .put("status", Verdict.Status.DISCONNECTED.key())
                    .put("reasons", List.of("No run has left its state yet."));
            return new Judged(session, summary, Region.ALL);
        }
        CommittorJob.Result fitted =
                new CommittorJob(environment, settings.fit(), AnalysisJob.DEFAULTS, false).run(data, run);
        Answers answers = fitted.answers();
        if (answers == null) {
            throw Launcher.interrupted();
        }
        return new Judged(
                fitted.session(),
                fitted.summary(),
                answers.analysis().verdict().findings().get(0).where());
    }

    private Seeds pick(Judged judged, long seed, JsonObject own, RunFolder folder) {
        SeedPicker picker = new SeedPicker(judged.session(), settings.fit().withSeed(seed));
        Seeds seeds = picker.pick(
                settings.pick(), settings.runs(), judged.fault(), seed, SeedsJob.progress(environment.console()));
        SeedFiles files = new SeedFiles(seeds, data, environment.runner());
        files.writeFrames(FrameFormat.NPY, folder);
        files.writeTable(data.input().plan().files(), folder);
        Tsee tsee = seeds.tsee();
        if (tsee != null) {
            own.object("tsee").put("iterations", tsee.iterations()).put("split", tsee.split());
        }
        own.put("coverage", picker.coverage(Round.COVERAGE_BINS));
        return seeds;
    }
}
