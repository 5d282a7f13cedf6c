package io.pfold.cli.job;

import io.pfold.cli.output.AtomicFile;
import io.pfold.cli.output.FrameFormat;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.cli.report.Page;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.Origins;
import io.pfold.core.input.StoredFrames;
import io.pfold.core.model.ModelInput;
import io.pfold.core.model.SavedModel;
import io.pfold.core.modes.Basins;
import io.pfold.core.modes.ModeAnalysis;
import io.pfold.core.modes.ModeFit;
import io.pfold.core.modes.ModeSettings;
import io.pfold.core.shard.Export;
import io.pfold.core.shard.Load;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.List;

/** Finds the slow modes and fills a run folder. */
public final class ModesJob {
    public static final String STATES = "states.npy";
    public static final String BASINS = "basins.npy";

    static final String MODES = "modes";

    /** Not among a folder's usual results, since the labels are the input of a committor in the same folder. */
    private static final List<String> SUGGESTIONS =
            List.of(STATES, BASINS, "state-frames.pdb", "state-frames.npy", "basin-frames.pdb", "basin-frames.npy");

    private final Environment environment;
    private final ModeSettings settings;

    /** Checks what can be checked before any file is read. */
    public ModesJob(Environment environment, ModeSettings settings) {
        environment.plugins().require(BasisFamily.class, settings.basis());
        this.environment = environment;
        this.settings = settings;
    }

    public void run(Dataset data, RunFolder folder) {
        protect(data, folder);
        JsonObject summary = Summaries.begin(MODES, environment, data);
        Session session = data.sessions().get();
        ModeAnswers answers = find(session, data, summary.object("seconds"));
        ModeAnalysis analysis = answers.analysis();

        SavedModel.Output modes = new SavedModel.Output(MODES, settings.series());
        NpyWriter.writeColumns(folder.file(MODES + ".npy"), session, modes.series());
        NpyWriter.writeSeries(folder.file(AnalysisJob.WEIGHTS), session, Series.WEIGHT);
        SavedModel model = SavedModel.of(
                ModeFit.modelSteps(session),
                List.of(modes),
                ModelInput.of(data.input(), data.timeStep()),
                data.input().features().cvs());
        AtomicFile.writeBytes(folder.file(SavedModel.FILE), model.toBytes());
        ProfileTable.write(analysis.profiles(), folder.file(ProfileTable.FILE));
        writeBasins(session, data, analysis.states(), folder, STATES);
        writeBasins(session, data, analysis.basins(), folder, BASINS);
        ModesReport.page(answers).write(folder.file(Page.FILE));
        answers.describe(summary)
                .object("settings")
                .put("count", settings.count())
                .put("recipe", settings.recipe())
                .put("equilibrium", settings.equilibrium())
                .put("lag", settings.lag())
                .put("iterations", settings.iterations() > 0 ? settings.iterations() : null)
                .put("basis", settings.basis());
        Summaries.end(summary, data).write(folder.file(Summaries.FILE));
        folder.removeEarlierResults();
        folder.removeUnwritten(SUGGESTIONS);

        answers.print(environment.console());
        environment.console().result("Results are in %s", folder.path());
    }

    /**
     * Writes the two states of the slowest process into a folder, and returns the data as if that file had been given as
     * the labels. The frames are not read again.
     */
    public Dataset label(Dataset data, RunFolder folder) {
        protect(data, folder);
        if (data.origins().frames() >= Integer.MAX_VALUE) {
            throw new InputException("--states auto takes fewer than 2^31 frames. Run pfold modes, and give its "
                    + STATES + " to --labels.");
        }
        Session session = data.sessions().get();
        ModeAnswers answers = find(session, data, new JsonObject());
        Basins states = answers.analysis().states();
        if (states.list().isEmpty()) {
            throw new InputException("The free energy along the slowest mode does not have two basins, so no states can"
                    + " be suggested. Look at the report of pfold modes, or give --state-a and --state-b.");
        }
        answers.print(environment.console());
        writeBasins(session, data, states, folder, STATES);
        folder.removeUnwritten(SUGGESTIONS);

        byte[] labels = new byte[(int) data.origins().frames()];
        session.run(new Export(states.series(), (first, values, count) -> {
            for (int t = 0; t < count; t++) {
                labels[(int) first + t] = (byte) values[t];
            }
        }));
        Load load = new Load(Series.STATE, (first, count, out) -> {
            for (int t = 0; t < count; t++) {
                out[t] = labels[(int) first + t];
            }
        });
        InputSettings labelled = data.input()
                .plan()
                .settings()
                .with(new InputSettings.States(
                        null, null, folder.path().resolve(STATES).toString()));
        return new Dataset(
                new Input(InputPlan.of(labelled, environment.runner()), environment.plugins()),
                data.origins(),
                data.timeStep(),
                data.notices(),
                () -> {
                    Session fresh = data.sessions().get();
                    fresh.take(load);
                    return fresh;
                },
                data.readSeconds());
    }

    private static void protect(Dataset data, RunFolder folder) {
        List<Path> inputs = Dataset.inputFiles(data.input().plan());
        folder.protect(inputs);
        SUGGESTIONS.forEach(name -> RunFolder.refuseToReplace(folder.path().resolve(name), inputs));
    }

    private ModeAnswers find(Session session, Dataset data, JsonObject seconds) {
        Stopwatch fitting = new Stopwatch();
        ModeFit fit = ModeFit.run(
                session,
                settings,
                progress -> environment.console().progress(MODES, Double.NaN, "iteration " + progress.iteration()));
        seconds.put("fit", fitting.seconds());
        Stopwatch analysing = new Stopwatch();
        ModeAnalysis analysis = fit.analyse(data::describeTrajectory);
        seconds.put("analysis", analysing.seconds());
        return new ModeAnswers(analysis, data);
    }

    /** Writes the labels, and beside them one file with a representative frame of each basin. */
    private void writeBasins(Session session, Dataset data, Basins basins, RunFolder folder, String name) {
        if (basins.list().isEmpty()) {
            return;
        }
        NpyWriter.writeSeries(folder.file(name), session, basins.series());
        InputContext context = data.input().context();
        List<Origins.Origin> origins = basins.list().stream()
                .map(basin -> data.origins().ofFrame(basin.representative()))
                .toList();
        FrameFormat format = context.schema().atoms() > 0 ? FrameFormat.PDB : FrameFormat.NPY;
        format.write(
                folder.file(format.fileName(name.replace("s.npy", "-frames"))),
                context.schema(),
                StoredFrames.read(context, origins, environment.runner()));
    }
}
