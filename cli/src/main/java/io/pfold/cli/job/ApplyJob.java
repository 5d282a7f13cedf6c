package io.pfold.cli.job;

import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.fit.Score;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.InputSettings.States;
import io.pfold.core.input.InputSettings.Timing;
import io.pfold.core.input.TimeStep;
import io.pfold.core.model.Clamping;
import io.pfold.core.model.ModelInput;
import io.pfold.core.model.Requirements;
import io.pfold.core.model.SavedModel;
import io.pfold.core.plugin.Plugins;
import io.pfold.core.shard.Load;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Delay;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.SquaredChange;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replays a saved model on an input, and fills a folder with its outputs. */
public final class ApplyJob {
    private static final double SAME_SPACING = 0.05;

    private final Environment environment;
    private final Path file;
    private final SavedModel model;
    private final List<String> warnings = new ArrayList<>();

    public ApplyJob(Environment environment, Path run) {
        this.environment = environment;
        file = SavedModel.locate(run);
        model = SavedModel.read(file, environment.plugins());
    }

    /** Completes the user's files with the model's CVs, states and lag. */
    public InputSettings settings(
            InputSettings given, @Nullable String labels, @Nullable Integer stride, @Nullable TimeStep dt) {
        ModelInput fitted = model.input();
        if (stride == null && fitted.stride() > 1) {
            environment
                    .console()
                    .note("The stride is " + fitted.stride() + ", as in the fit. --stride 1 keeps every frame.");
        }
        Timing timing = given.timing().paced(dt, stride != null ? stride : fitted.stride(), fitted.lag());
        if (model.outputs().contains(SavedModel.Output.MFPT)) {
            timing = timing.allowingUneven();
        }
        States states = labels != null
                ? new States(null, null, labels)
                : new States(orNull(fitted.stateA()), orNull(fitted.stateB()), null);
        return new InputSettings(given.files(), model.definitions(), List.of(), timing, states, fitted.references());
    }

    public void run(InputSettings settings, RunFolder folder) {
        folder.protect(List.of(file));
        folder.protect(Dataset.inputFiles(check(settings)));
        Dataset data = Dataset.read(environment, settings);
        Stopwatch watch = new Stopwatch();
        Session session = data.sessions().get();
        if (settings.states().equals(States.NONE)) {
            session.take(new Load(Series.STATE, (first, count, out) -> Arrays.fill(out, 0, count, Series.NEITHER)));
            if (model.input().labelled()) {
                warn("The model was fitted with --labels and none are given, so every frame counts as outside A and B."
                        + " The fit never saw values inside the states. Give --labels to set them.");
            }
        }
        checkSpacing(data.timeStep());
        long clamped = Clamping.replay(model, session);
        if (clamped > 0) {
            warn(String.format(
                    Locale.ROOT,
                    "%,d of %,d frames lie outside the range that the model was fitted on, and were clamped to it.",
                    clamped,
                    data.origins().frames()));
        }
        JsonObject summary = Summaries.begin("apply", environment, data).put("clamped", clamped);
        if (model.outputs().contains(SavedModel.Output.COMMITTOR)) {
            score(session, summary);
        }
        summary.object("seconds").put("fit", watch.seconds());
        summary.object("settings").put("model", file).put("lag", model.input().lag());
        for (SavedModel.Output output : model.outputs()) {
            write(output, session, folder.file(output.name() + ".npy"));
        }
        warnings.addAll(data.notices().warnings());
        Summaries.end(summary, data).put("warnings", warnings).write(folder.file(Summaries.FILE));
        folder.removeEarlierResults();
        environment.console().result("Results are in %s", folder.path());
    }

    /** Looks at the first file alone, so that a wrong input is refused before any is read. */
    private InputPlan check(InputSettings settings) {
        Plugins plugins = environment.plugins();
        InputPlan plan = InputPlan.of(settings, environment.runner());
        List<String> expressions = new ArrayList<>(model.definitions());
        if (settings.states().labels() == null) {
            expressions.addAll(model.input().conditions());
        }
        Requirements requirements = new Requirements(model, file, plugins);
        requirements.checkExpressions(expressions, new InputContext(plan, plugins));
        requirements.checkCvs(new Input(plan, plugins), this::warn);
        Map<String, String> options = model.input().readOptions();
        if (!options.isEmpty() && !options.equals(settings.files().options())) {
            warn("The fit's files were read with --read " + options + ". Check that these need no such options.");
        }
        return plan;
    }

    /** A delay counts frames, so at another spacing it reaches another time. */
    private void checkSpacing(TimeStep given) {
        TimeStep fitted = model.input().dt();
        boolean comparable = given.unit().equals(fitted.unit());
        double ratio = comparable ? given.value() / fitted.value() : given.picoseconds() / fitted.picoseconds();
        if (Math.abs(ratio - 1) > SAME_SPACING && model.steps().stream().anyMatch(Delay.class::isInstance)) {
            warn("The model has a history and was fitted on frames " + fitted + " apart, but these are " + given
                    + " apart. Match them with --stride.");
        }
    }

    private void score(Session session, JsonObject summary) {
        Pairing pairs = new Pairing(model.input().lag(), Pairing.Rule.SEGMENTS, Folds.whole(Holdout.NONE));
        Score score = new Score(
                session.run(new SquaredChange(Series.R, pairs)),
                session.run(new CountTransitions(Holdout.NONE)).counts());
        CommittorJob.describe(score, summary);
        CommittorJob.print(environment.console(), "applied", score);
    }

    private static void write(SavedModel.Output output, Session session, Path target) {
        // Modes are frames by modes even if there is one.
        if (output.series().size() == 1 && !output.name().equals(ModesJob.MODES)) {
            NpyWriter.writeSeries(target, session, output.series().get(0));
        } else {
            NpyWriter.writeColumns(target, session, output.series());
        }
    }

    private void warn(String message) {
        warnings.add(message);
        environment.console().warn(message);
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
