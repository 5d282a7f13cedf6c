package io.pfold.cli.enrich;

import io.pfold.ProgressListener;
import io.pfold.cli.job.CommittorJob;
import io.pfold.cli.job.Console;
import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.job.Summaries;
import io.pfold.cli.output.FrameFormat;
import io.pfold.cli.output.JsonFile;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.analysis.Region;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.input.Ensemble;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.Origins;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.model.SavedModel;
import io.pfold.core.seeds.Pick;
import io.pfold.core.seeds.SeedPicker;
import io.pfold.core.seeds.Seeds;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Copy;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.SquaredDistance;
import io.pfold.spi.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Picks restart frames for a run folder, from the input that its summary records. */
public final class SeedsJob {
    private static final String STORED = "r.stored";

    /** The root mean square by which a model may miss its own committor, as it can on another backend. */
    private static final double ROUNDING = 0.003;

    /** Past this many steps a replay takes minutes, so it is made only if a file is newer than the run. */
    private static final int QUICK_REPLAY = 2000;

    private final Environment environment;
    private final Path run;
    private final JsonFile summary;
    private final RecordedInput input;
    private final @Nullable SavedModel model;

    public SeedsJob(Environment environment, Path given, @Nullable Path movedTo) {
        this.environment = environment;
        run = Files.exists(given.resolve(EnrichJob.SETTINGS)) ? given.resolve(EnrichJob.RUN) : given;
        for (String needed : List.of(Summaries.FILE, CommittorJob.COMMITTOR)) {
            if (!Files.exists(run.resolve(needed))) {
                throw new InputException(
                        run + " holds no " + needed + ". Name a folder that 'pfold committor' filled.");
            }
        }
        summary = JsonFile.read(run.resolve(Summaries.FILE), Summaries.FORMAT_VERSION);
        input = new RecordedInput(summary.object("inputs"), movedTo);
        if (!input.inputs().has("labels") && !input.inputs().has("state_b")) {
            throw new InputException(run + " was made without states A and B. Make it again with --labels.");
        }
        model = Files.exists(run.resolve(SavedModel.FILE)) ? SavedModel.read(run, environment.plugins()) : null;
    }

    public void run(Pick pick, int count, @Nullable FrameFormat asked, RunFolder folder) {
        Console console = environment.console();
        FitSettings settings = FitSettings.DEFAULTS
                .withLag((int) summary.object("settings").integer("lag"))
                .withSeed(environment.seed());
        InputPlan plan = input.plan(
                settings.lag(), model == null ? Map.of() : model.input().references(), environment.runner());
        Input opened = new Input(plan, environment.plugins());
        FrameFormat format = FrameFormat.choose(asked, opened.context());
        Ensemble ensemble = read(opened);
        Session session = ensemble.session(environment.runner(), environment.store());
        checkUnchanged(session, ensemble);
        session.take(new Copy(Series.R, STORED));
        Seeds seeds =
                new SeedPicker(session, settings).pick(pick, count, fault(), environment.seed(), progress(console));
        SeedFiles files = new SeedFiles(seeds, Dataset.of(ensemble, environment, 0), environment.runner());
        files.removeEarlier(folder);
        files.writeFrames(format, folder);
        files.writeTable(input.names(), folder);
        if (seeds.tsee() == null && !seeds.alongCommittor()) {
            console.note("The data do not link A and B yet, so the committor is no guide. The seeds lie along the"
                    + " way from A to B, most of them where the runs so far end.");
        }
        console.result(
                "%d seeds, from %d different frames, are in %s",
                count, Arrays.stream(seeds.frames()).distinct().count(), folder.path());
    }

    static ProgressListener progress(Console console) {
        return at -> console.progress(at.stage(), (double) at.iteration() / at.limit(), "iteration " + at.iteration());
    }

    private Ensemble read(Input opened) {
        Ensemble ensemble = opened.readAll(
                environment.runner(),
                environment.store(),
                (frames, done, groups) -> environment.console().progress("read", Double.NaN, frames + " frames"));
        long then = input.inputs().integer("stored_frames");
        Origins now = ensemble.origins();
        if (now.storedFrames() != then || now.trajectories() != summary.integer("trajectories")) {
            throw changed("it had " + then + " frames in " + summary.integer("trajectories") + " trajectories, and has "
                    + now.storedFrames() + " in " + now.trajectories());
        }
        String committor = run.resolve(CommittorJob.COMMITTOR).toAbsolutePath().toString();
        return ensemble.with(
                new SeriesFile(STORED, committor, "The run's"), environment.plugins(), environment.store());
    }

    /** The model gives the stored committor again only on the frames that it was fitted on. */
    private void checkUnchanged(Session session, Ensemble ensemble) {
        long made = run.resolve(Summaries.FILE).toFile().lastModified();
        Optional<Path> newer = Dataset.inputFiles(ensemble.input().plan()).stream()
                .filter(file -> file.toFile().lastModified() > made)
                .findFirst();
        if (model != null && (newer.isPresent() || model.steps().size() <= QUICK_REPLAY)) {
            model.stepsOn(ensemble.cvs(), run).forEach(session::take);
            double squares = session.run(new SquaredDistance(Series.R, STORED, Folds.whole(Holdout.NONE)));
            if (Math.sqrt(squares / session.extent().frames()) > ROUNDING) {
                throw changed("the run's model no longer gives its committor"
                        + newer.map(file -> ", and " + file + " is newer").orElse(""));
            }
        } else {
            newer.ifPresent(file -> environment
                    .console()
                    .warn(file + " is newer than the run. If its content has changed, the seeds mean nothing."));
        }
    }

    private Region fault() {
        if (!summary.has("verdict")) {
            return Region.ALL;
        }
        JsonFile where = summary.object("verdict").object("where");
        return new Region(where.number("from"), where.number("to"));
    }

    private InputException changed(String how) {
        return new InputException(
                "The input has changed since " + run + " was made: " + how + ". Restore it, or fit again.");
    }
}
