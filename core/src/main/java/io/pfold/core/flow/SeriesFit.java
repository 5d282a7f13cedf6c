package io.pfold.core.flow;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.FitState;
import io.pfold.core.fit.Fitter;
import io.pfold.core.fit.Goal;
import io.pfold.core.fit.MfptRecipe;
import io.pfold.core.fit.Score;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.kinetics.biased.WeightSums;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.model.Checkpoint;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.Summary;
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
    private final FitSettings settings;
    private final Environment environment;
    private final EarlyStop stop;
    private @Nullable FitState reached;

    private SeriesFit(
            Dataset data, FitSettings settings, Start start, Environment environment, Runner runner, EarlyStop stop) {
        this.data = data;
        this.settings = settings;
        this.environment = environment;
        this.stop = stop;
        output = settings.goal() == Goal.MFPT ? SavedModel.Output.MFPT : SavedModel.Output.COMMITTOR;
        // At a lag of pfold's own choice the chunks stay as they are, so that the files need not be read again.
        session = prepared(
                settings.lagGiven()
                        ? data.session(runner, settings.lag())
                        : data.sessionWithHalo(runner, Chunker.firstHaloFor(settings.lag())));
        found = new Outcome.Builder(output.name(), data, settings, environment, session);
        outcome = found.timed("fit", () -> fit(start));
        steps = new ArrayList<>(session.steps());
        found.output(output.name(), output.series());
        describe(start);
        found.warnOfWildValues();
        if (settings.recipe() == FitSettings.RecipeName.AUTO && outcome.iterations() > 0) {
            found.warnOfConstants();
        }
    }

    /** Fits, and hands over to what analyses. */
    static <R> R run(
            Dataset data, FitSettings settings, Start start, Environment environment, Function<SeriesFit, R> rest) {
        requireUsable(data, settings);
        EarlyStop stop = new EarlyStop(environment.stop);
        return environment.run(
                stop::cancels, runner -> rest.apply(new SeriesFit(data, settings, start, environment, runner, stop)));
    }

    static void requireUsable(Dataset data, FitSettings settings) {
        if (!data.hasStates() || !data.states().named().isEmpty()) {
            throw new InputException(
                    "The trajectories have no states A and B. Give them with withStates(), or withLabels().");
        }

        if (settings.goal() != Goal.MFPT) {
            data.requireEvenTimes();
        }
    }

    /** Null if the run is stopped, before the analysis or during it. */
    <R> @Nullable R analyse(Supplier<R> work) {
        return stop.cutWorkShort()
                ? null
                : stop.attempt(() -> found.timed("analysis", work)).orElse(null);
    }

    /** The true committor has a Δr² of 1 a transition, give or take the noise of their count, and every other coordinate has more. */
    void warnOfLowScore() {
        long transitions = outcome.fitted().transitions().total();
        double ratio = outcome.fitted().ratio();
        if (!settings.biased()
                && settings.history() == 0
                && data.extent().hasLongRuns(transitions)
                && Math.log(ratio) < -Math.max(Limits.MOST_DRIFT, 1.5 / Math.sqrt((double) transitions))) {
            found.warn(Wording.format(
                    "The committor changes only %.0f%% as much as the %,d counted transitions require. Either it has learned accidents of this run, so use fewer CVs;"
                            + " or the frames remember their velocities, so choose a longer withLag().",
                    100 * ratio, transitions));
        }
    }

    Outcome finish() {
        found.fit = new Summary.Fit(outcome.iterations(), outcome.converged(), stop.cutWorkShort());
        return found.build(Models.of(data, steps, output, settings.lag()));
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
                ? keeper.resume(
                                settings.iterations(),
                                start.restart(),
                                List.of(() -> Checkpoint.secondDigest(session), this::firstDigest))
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
        FileFrames files = data.files();
        Map<String, String> identity = Checkpoint.identify(
                session,
                settings,
                first.steps(),
                files != null && files.input().context().schema().atoms() > 0);
        if (settings.biased()) {
            identity.put(
                    "the sum of the squared weights of the bias", Double.toString(session.run(new WeightSums())[1]));
        }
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
        found.score = describe(outcome.fitted(), 1);
        Score leftOut = outcome.leftOut();
        found.holdout = leftOut == null ? null : new Summary.Holdout(describe(leftOut, settings.holdout()));
        found.used.put("recipe", settings.recipe());
        found.used.put("equations", settings.equations());
        found.used.put("history", settings.history());
        found.used.put("iterations", settings.iterations() > 0 ? settings.iterations() : null);
        found.used.put("holdout", settings.holdout());
        found.used.put("basis", settings.basis());
        found.used.put("envelope", settings.envelope());
        found.used.put("start_from", start.modelName());
        List<FitOutcome.Point> history = outcome.history();
        found.draw("convergence.iteration", history, FitOutcome.Point::iteration);
        found.draw("convergence.dr2", history, FitOutcome.Point::dr2);
        found.draw("convergence.holdout", history, FitOutcome.Point::leftOutDr2);
    }

    private Summary.Score describe(Score score, double shareOfRuns) {
        Extent all = data.extent();
        Extent runs = new Extent(
                all.frames(),
                Math.max(1, Math.round(shareOfRuns * (double) all.trajectories())),
                all.cvs(),
                all.halo());
        // The transitions of a biased run say nothing of its weighted Δr².
        return settings.goal() == Goal.COMMITTOR && !settings.biased()
                ? Summaries.score(score, runs)
                : new Summary.Score(score.dr2(), Optional.empty());
    }
}
