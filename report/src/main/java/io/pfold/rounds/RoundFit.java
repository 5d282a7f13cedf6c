package io.pfold.rounds;

import io.pfold.CommittorResult;
import io.pfold.SeedPicker;
import io.pfold.Seeds;
import io.pfold.Trajectories;
import io.pfold.Verdict;
import io.pfold.core.outcome.Phrasing;
import io.pfold.core.outcome.Summary;
import io.pfold.core.outcome.SummaryWriter;
import io.pfold.report.FrameFormat;
import io.pfold.report.RunFolder;
import io.pfold.report.file.JsonObject;
import io.pfold.report.file.OutputFolder;
import java.util.List;

/**
 * The end of a round: the fit of all the data so far, its verdict, and the next seeds.
 *
 * @param run where the fit goes, in place of that of the round before
 */
record RoundFit(RoundSettings settings, Trajectories data, RunFolder run) {
    /**
     * Writes the seeds and then, to mark the end, the round's file.
     *
     * @param own what is known of the round beforehand
     */
    void conclude(long seed, JsonObject own, OutputFolder folder) {
        SeedPicker picker = new SeedPicker(settings.runs())
                .withPick(settings.pick)
                .withSeed(seed)
                .withLag(settings.estimator.lag());
        JsonObject summary = new JsonObject();
        Seeds seeds;
        if (data.staysInStates(settings.estimator.lag())) {
            // There is no committor to fit, but there are frames to go on from.
            summary.putAll(data.summary())
                    .put("command", "committor")
                    .put("seed", settings.seed)
                    .object("verdict")
                    .put("status", Verdict.Status.DISCONNECTED.key())
                    .put("reasons", List.of("No run has left its state yet."));
            seeds = picker.pick(data);
        } else {
            CommittorResult result = settings.estimator
                    .withSeed(settings.seed)
                    .withFitOnly(false)
                    .withCheckpoint(run.protect(data.inputFiles()).checkpoint())
                    .fit(data);
            run.write(result);
            if (result.interrupted()) {
                throw Launcher.interrupted();
            }
            settings.afterFit.accept(result);
            summary.putAll(new SummaryWriter(new Phrasing(settings.terms, settings.wording))
                    .write(Summary.behind(result.summary())));
            seeds = picker.pick(result);
        }
        RunFolder.overwrite(folder.path()).write(seeds, FrameFormat.NPY);
        if (!seeds.tsee().isEmpty()) {
            own.put("tsee", seeds.tsee());
        }
        own.put("coverage", seeds.coverage())
                .put(
                        "simulated_time",
                        (double) (data.frames() - data.trajectories())
                                * Summary.behind(data.summary()).header().dt());
        // The list of all files so far would make the rounds grow quadratically.
        summary.put("inputs", null).put("round", own).write(folder.file(RoundFile.FILE));
    }
}
