package io.pfold.core.flow;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Delay;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.SquaredChange;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Score;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.model.Clamping;
import io.pfold.core.model.ModelInput;
import io.pfold.core.model.Requirements;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replays a model, which messages call {@code name}, on other frames. */
public record ApplyFlow(SavedModel model, String name, Environment environment) {
    private static final double SAME_SPACING = 0.05; // Tighter would warn of rounded times.

    /** Completes the user's files with the model's CVs, states and lag. */
    public InputSettings complete(InputSettings given, boolean strideGiven) {
        ModelInput fitted = model.input();
        if (!strideGiven && fitted.stride() > 1) {
            environment.observer.note(
                    "The stride is " + fitted.stride() + ", as in the fit. withStride(1) keeps every frame.");
        }
        InputSettings.Timing timing = given.timing()
                .paced(
                        given.timing().dt(),
                        strideGiven ? given.timing().stride() : fitted.stride(),
                        Chunker.haloFor(fitted.lag()));
        if (model.outputs().contains(SavedModel.Output.MFPT) && timing.times() == InputSettings.Times.EVEN) {
            timing = timing.with(InputSettings.Times.UNEVEN);
        }
        InputSettings.States states = !given.states().areGiven()
                ? new InputSettings.States(orNull(fitted.stateA()), orNull(fitted.stateB()), null)
                : given.states();
        return new InputSettings(
                given.files(), model.definitions(), List.of(), timing, states, fitted.references(), Map.of());
    }

    /** Looks at the first file alone, so that a wrong input is refused before any is read. Returns the warnings. */
    public List<String> check(InputPlan plan) {
        Plugins plugins = environment.plugins();
        List<String> expressions = new ArrayList<>(model.definitions());
        if (plan.settings().states().labels() == null) {
            expressions.addAll(model.input().conditions());
        }
        List<String> warnings = new ArrayList<>();
        Requirements requirements = new Requirements(model, name, plugins);
        requirements.checkExpressions(expressions, new InputContext(plan, plugins));
        requirements.checkCvs(new Input(plan, plugins), warnings::add);
        Map<String, String> options = model.input().readOptions();
        if (!options.isEmpty() && !options.equals(plan.settings().files().options())) {
            warnings.add("The fit's files were read with withReadOption() " + options
                    + ". Check that these need no such options.");
        }
        return warnings;
    }

    /** The data have the model's CVs, and perhaps more. */
    public Outcome run(Dataset data, List<String> warnings) {
        FitSettings settings =
                FitSettings.DEFAULTS.with(draft -> draft.lag = model.input().lag());
        return environment.run(runner -> {
            Session session = data.session(runner, settings.lag());
            Outcome.Builder found = new Outcome.Builder("apply", data, settings, environment, session);
            warnings.forEach(found::warn);
            if (!data.hasStates() && model.input().labelled()) {
                found.warn(
                        "The model was fitted with withLabels() and none are given, so every frame counts as outside A and B."
                                + " The fit never saw values inside the states. Give withLabels() to set them.");
            }
            checkSpacing(data.timeStep(), found);
            SavedModel renumbered =
                    new SavedModel(model.input(), model.cvs(), model.outputs(), model.stepsOn(data.cvs(), name));
            long clamped = found.timed("fit", () -> Clamping.replay(renumbered, session));
            if (clamped > 0) {
                found.warn(String.format(
                        Locale.ROOT,
                        "%,d of %,d frames lie outside the range that the model was fitted on, and were clamped to it.",
                        clamped,
                        data.extent().frames()));
            }
            found.results = new Results.Applied(clamped);
            if (model.outputs().contains(SavedModel.Output.COMMITTOR)) {
                Pairing pairs = new Pairing(settings.lag(), Pairing.Rule.SEGMENTS, Folds.whole(Holdout.NONE));
                found.score = Summaries.score(
                        new Score(
                                session.run(new SquaredChange(Series.R, pairs)),
                                session.run(new CountTransitions(Holdout.NONE)).counts()),
                        data.extent());
            }
            found.used.put("model", name);
            model.outputs().forEach(output -> found.output(output.name(), output.series()));
            return found.build(model);
        });
    }

    /** A delay counts frames, so at another spacing it reaches another time. */
    private void checkSpacing(TimeStep given, Outcome.Builder found) {
        TimeStep fitted = model.input().dt();
        double ratio = given.unit().equals(fitted.unit())
                ? given.value() / fitted.value()
                : given.picoseconds() / fitted.picoseconds();
        if (Math.abs(ratio - 1) > SAME_SPACING && model.steps().stream().anyMatch(Delay.class::isInstance)) {
            found.warn("The model has a history and was fitted on frames " + fitted + " apart, but these are " + given
                    + " apart. Match them with withStride().");
        }
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
