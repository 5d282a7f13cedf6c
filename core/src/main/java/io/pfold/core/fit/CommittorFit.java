package io.pfold.core.fit;

import io.pfold.ProgressListener;
import io.pfold.core.fit.FitOutcome.Point;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Seed;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.SquaredChange;
import java.util.ArrayList;
import java.util.List;

/** Fits the committor: reads {@link Series#STATE} and leaves {@link Series#R}. */
public final class CommittorFit {
    private CommittorFit() {}

    public static FitOutcome run(Session session, FitSettings settings, ProgressListener listener) {
        Problem problem = Preconditions.check(session, settings);
        Improver improver = new Improver(session, problem);
        CvDeck deck = new CvDeck(session, problem.folds(), settings.seed());
        Recipe recipe = settings.recipe().equals("paper")
                ? new PaperRecipe(improver, deck, settings.envelope())
                : new AutoRecipe(improver, deck, settings.envelope());
        int limit = settings.iterations() > 0 ? settings.iterations() : recipe.limit();

        session.take(new Seed(Series.R, 0, 1, 0.5f));
        List<Point> history = new ArrayList<>();
        Point last = measure(session, problem, 0);
        history.add(last);
        listener.report(new Status("fit", 0, limit, last.dr2()));
        boolean converged = false;
        for (int iteration = 1; iteration <= limit && !converged; iteration++) {
            converged = recipe.iterate(iteration, last.dr2());
            if (converged || iteration == limit || iteration % recipe.scoreEvery() == 0) {
                last = measure(session, problem, iteration);
                history.add(last);
                listener.report(new Status("fit", iteration, limit, last.dr2()));
            }
        }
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
                : session.run(new SquaredChange(Series.R, fitted.with(Folds.whole(holdout.complement()))));
        return new Point(iteration, session.run(new SquaredChange(Series.R, fitted)), leftOut);
    }

    private static Score score(Session session, double dr2, Holdout holdout) {
        return new Score(dr2, session.run(new CountTransitions(holdout)).counts());
    }
}
