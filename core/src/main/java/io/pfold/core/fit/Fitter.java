package io.pfold.core.fit;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.PathWeights;
import io.pfold.core.engine.sums.SquaredChange;
import io.pfold.core.fit.FitOutcome.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Fits the committor, or the other {@link Goal} that the settings name: reads {@link Series#STATE} and leaves {@link
 * Series#R}.
 */
public final class Fitter {
    private Fitter() {}

    public static FitOutcome run(Session session, FitSettings settings, Consumer<Stage> listener) {
        return run(session, settings, listener, settings.goal().flat(), state -> {});
    }

    /**
     * Goes on from a state. If an earlier fit of the same data and settings gave it, the result has that fit's bits.
     *
     * @param keeper hears each state from which the fit could go on
     */
    public static FitOutcome run(
            Session session,
            FitSettings settings,
            Consumer<Stage> listener,
            FitState start,
            Consumer<FitState> keeper) {
        return run(session, settings, listener, start, keeper, solver -> recipe(solver, settings));
    }

    /** Fits afresh by a recipe of the caller's making. */
    public static FitOutcome run(
            Session session, FitSettings settings, Consumer<Stage> listener, Function<StepSolver, Recipe> recipe) {
        return run(session, settings, listener, settings.goal().flat(), state -> {}, recipe);
    }

    private static FitOutcome run(
            Session session,
            FitSettings settings,
            Consumer<Stage> listener,
            FitState start,
            Consumer<FitState> keeper,
            Function<StepSolver, Recipe> maker) {
        Problem problem = Preconditions.check(session, settings);
        if (settings.biased()) {
            session.take(new PathWeights(settings.lag()));
        }
        StepSolver solver = new StepSolver(session, problem);
        Recipe recipe = maker.apply(solver);
        int limit = settings.iterations() > 0 ? settings.iterations() : recipe.limit();

        int earlier = session.steps().size();
        start.steps().forEach(session::take);
        List<Point> history = new ArrayList<>(start.history());
        boolean converged = start.converged();
        int iteration = start.iteration();
        if (history.isEmpty()) {
            history.add(measure(session, problem, 0));
        }
        while (true) {
            Point last = history.get(history.size() - 1);
            List<Step> steps = session.steps();
            keeper.accept(new FitState(steps.subList(earlier, steps.size()), List.copyOf(history), converged));
            listener.accept(new Stage("fit", iteration, limit, last.dr2()));
            if (converged || iteration >= limit) {
                return outcome(session, problem, last, converged, history);
            }
            do {
                converged = recipe.iterate(++iteration, last.dr2());
            } while (!converged && iteration < limit && iteration % recipe.scoreEvery() != 0);
            history.add(measure(session, problem, iteration));
        }
    }

    /** Scores a fit that was cancelled after it had reached a state. The steps taken since then count. */
    public static FitOutcome salvage(Session session, FitSettings settings, FitState reached) {
        Problem problem = Problem.of(settings, session.extent());
        return outcome(session, problem, measure(session, problem, reached.iteration()), false, reached.history());
    }

    /** Scores the series as it stands, as a fit of no iterations. */
    public static FitOutcome scoreAsItIs(Session session, FitSettings settings) {
        Problem problem = Problem.of(settings, session.extent());
        return outcome(session, problem, measure(session, problem, 0), true, List.of());
    }

    private static Recipe recipe(StepSolver solver, FitSettings settings) {
        CvSampler sampler = new CvSampler(solver.session(), solver.problem().folds(), settings.seed());
        if (settings.recipe() == FitSettings.RecipeName.PAPER) {
            return new PaperRecipe(solver, sampler, settings.envelope());
        }
        AutoRecipe auto = new AutoRecipe(solver, sampler, settings.envelope());
        Recipe shaping = settings.history() > 0 ? new HistoryRecipe(solver, sampler, auto, settings.history()) : auto;
        return settings.goal() == Goal.MFPT ? new MfptRecipe(solver, shaping) : shaping;
    }

    private static FitOutcome outcome(
            Session session, Problem problem, Point last, boolean converged, List<Point> history) {
        Holdout holdout = problem.folds().holdout();
        return new FitOutcome(
                score(session, last.dr2(), holdout),
                holdout.isEmpty() ? null : score(session, last.leftOutDr2(), holdout.complement()),
                last.iteration(),
                converged,
                List.copyOf(history));
    }

    private static Point measure(Session session, Problem problem, int iteration) {
        Pairing fitted = problem.pairing().with(Pairing.Rule.SEGMENTS);
        Holdout holdout = problem.folds().holdout();
        double leftOut = holdout.isEmpty()
                ? Double.NaN
                : session.run(new SquaredChange(
                        Series.R,
                        fitted.with(Folds.whole(holdout.complement())),
                        problem.form().weights()));
        return new Point(
                iteration,
                session.run(new SquaredChange(Series.R, fitted, problem.form().weights())),
                leftOut);
    }

    private static Score score(Session session, double dr2, Holdout holdout) {
        return new Score(dr2, session.run(new CountTransitions(holdout)).counts());
    }
}
