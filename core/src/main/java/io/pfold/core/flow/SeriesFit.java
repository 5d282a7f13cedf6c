package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.Environment;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitState;
import io.pfold.core.fit.Fitter;
import io.pfold.core.fit.Goal;
import io.pfold.core.fit.MfptRecipe;
import io.pfold.core.fit.Score;
import io.pfold.core.fit.Settings;
import io.pfold.core.model.Checkpoint;
import io.pfold.core.model.SavedModel;
import io.pfold.core.shard.Chunker;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Session;
import io.pfold.core.shard.Step;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fit of one series, a committor or a passage time: from its start, past its checkpoints, to its model. */
final class SeriesFit {
    final Session session;
    final Outcome.Builder found;
    final FitOutcome outcome;
    private final SavedModel.Output output;
    private final List<Step> steps;
    private final Dataset data;
    private final Settings settings;
    private final Environment environment;
    private final EarlyStop stop;
    private @Nullable FitState reached;

    private SeriesFit(
            Dataset data, Settings settings, Start start, Environment environment, Runner runner, EarlyStop stop) {
        this.data = data;
        this.settings = settings;
        this.environment = environment;
        this.stop = stop;
        output = settings.goal() == Goal.MFPT ? SavedModel.Output.MFPT : SavedModel.Output.COMMITTOR;
        session = prepared(data.session(runner, settings.lag()));
        found = new Outcome.Builder(output.name(), data, settings, environment, session);
        outcome = found.timed("fit", () -> fit(start));
        steps = new ArrayList<>(session.steps());
        found.output(output.name(), output.series());
        describe(start);
        found.warnOfWildValues();
        if (settings.recipe().equals("auto") && outcome.iterations() > 0) {
            found.warnOfConstants();
        }
    }

    /** Fits, and hands over to what analyses. */
    static <R> R run(
            Dataset data, Settings settings, Start start, Environment environment, Function<SeriesFit, R> rest) {
        requireUsable(data, settings);
        EarlyStop stop = new EarlyStop(environment.stop);
        return environment.run(
                stop::cancels, runner -> rest.apply(new SeriesFit(data, settings, start, environment, runner, stop)));
    }

    static void requireUsable(Dataset data, Settings settings) {
        if (!data.hasStates() || !data.states().named().isEmpty()) {
            throw new InputException(
                    "The trajectories have no states A and B. Give them with withStates(), or withLabels().");
        }
        requireWeightsAndTimes(data, settings);
    }

    static void requireWeightsAndTimes(Dataset data, Settings settings) {
        double[] weights = settings.startLogWeights();
        if (weights != null && weights.length != data.extent().trajectories()) {
            throw new InputException("There are " + weights.length + " start weights for "
                    + data.extent().trajectories() + " trajectories. Give one for each, in the order of the input.");
        }
        if (data.uneven() && settings.goal() != Goal.MFPT) {
            throw new InputException("Only passage times take uneven times. Read the files as evenly spaced.");
        }
    }

    /** Null if the run is stopped, before the analysis or during it. */
    <R> @Nullable R analyse(Supplier<R> work) {
        return stop.cutWorkShort()
                ? null
                : stop.attempt(() -> found.timed("analysis", work)).orElse(null);
    }

    Outcome finish() {
        found.summary.put("interrupted", stop.cutWorkShort());
        return found.build(data.model(steps, List.of(output), settings.lag()));
    }

    /** Adds to the model a step that the analysis took. */
    void append(Step step) {
        steps.add(step);
    }

    private Session prepared(Session fresh) {
        if (settings.goal() == Goal.MFPT && data.uneven()) {
            MfptRecipe.prepare(fresh);
        } else if (settings.goal() == Goal.MFPT) {
            MfptRecipe.prepare(fresh, data.timeStep().value());
        }
        return fresh;
    }

    private FitOutcome fit(Start start) {
        FitState first = start.first(data, settings, environment);
        CheckpointKeeper keeper = keeper(start.checkpoint(), first);
        FitState from = keeper != null && start.resume()
                ? keeper.resume(settings.iterations(), start.restart(), this::firstDigest)
                        .orElse(first)
                : first;
        Optional<FitOutcome> whole =
                stop.attempt(() -> Fitter.run(session, settings, environment.observer::progress, from, state -> {
                    reached = state;
                    if (keeper != null) {
                        keeper.offer(state);
                    }
                    stop.check();
                }));
        FitState last = reached;
        if (last == null) {
            throw new CancellationException("Interrupted before the fit began. Nothing was written.");
        }
        if (keeper != null) {
            keeper.write(last);
        }
        return whole.orElseGet(() -> {
            environment.observer.note("Interrupted: keeping the results so far.");
            return Fitter.salvage(session, settings, last);
        });
    }

    private @Nullable CheckpointKeeper keeper(@Nullable Path file, FitState first) {
        if (file == null) {
            return null;
        }
        Map<String, String> identity = Checkpoint.identify(session, settings, first.steps());
        if (settings.goal() == Goal.MFPT) {
            identity.put("the time step", data.timeStep().toString());
        }
        return new CheckpointKeeper(file, identity, session.runner().kernel().name(), environment.observer);
    }

    private String firstDigest() {
        return Checkpoint.digest(
                prepared(data.sessionWithHalo(session.runner(), Chunker.firstHaloFor(settings.lag()))));
    }

    private void describe(Start start) {
        Summary summary = found.summary;
        describe(outcome.fitted(), summary);
        summary.put("iterations", outcome.iterations()).put("converged", outcome.converged());
        Score leftOut = outcome.leftOut();
        if (leftOut != null) {
            describe(leftOut, summary.object("holdout"));
        }
        summary.object("settings")
                .put("recipe", settings.recipe())
                .put("equations", settings.equations())
                .put("lag", settings.lag())
                .put("history", settings.history())
                .put("iterations", settings.iterations() > 0 ? settings.iterations() : null)
                .put("holdout", settings.holdout())
                .put("basis", settings.basis())
                .put("envelope", settings.envelope())
                .put("start_from", start.modelName());
        List<FitOutcome.Point> history = outcome.history();
        found.diagnostics.put(
                "convergence.iteration",
                history.stream().mapToDouble(FitOutcome.Point::iteration).toArray());
        found.diagnostics.put(
                "convergence.dr2",
                history.stream().mapToDouble(FitOutcome.Point::dr2).toArray());
        found.diagnostics.put(
                "convergence.holdout",
                history.stream().mapToDouble(FitOutcome.Point::leftOutDr2).toArray());
    }

    private void describe(Score score, Summary into) {
        if (settings.goal() == Goal.COMMITTOR) {
            into.score(score);
        } else {
            into.put("dr2", score.dr2());
        }
    }
}
