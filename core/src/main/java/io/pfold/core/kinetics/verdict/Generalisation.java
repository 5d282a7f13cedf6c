package io.pfold.core.kinetics.verdict;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.StepCorrelation;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.PaperRecipe;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.StepSolver;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Region;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How much worse the coordinate is on trajectories that it was not fitted on.
 *
 * @param excess the relative rise of Z_C,1 there, beyond its noise
 * @param worst where along q it is largest
 */
public record Generalisation(double excess, Region worst) {

    private static final int REGIONS = 10; // More find a fault more closely, on fewer pairs each.
    private static final double REFIT_HOLDOUT = 0.25; // More tests better, on a worse fit.
    private static final String REFIT = "r.refit";

    /** The fault, if the excess is one. */
    public Optional<Finding> check(Remedy addRuns) {
        return excess > Limits.MOST_OVERFIT
                ? Finding.of(
                                Check.HOLDOUT,
                                Grade.OVERFITTED,
                                Wording.format(
                                        "The coordinate is %.0f%% worse on trajectories it was not fitted on: it follows noise.",
                                        100 * excess),
                                LagChecks.FIT_LESS,
                                addRuns)
                        .map(found -> found.at(worst))
                : Optional.empty();
    }

    /** From the user's holdout. The two sets differ in their sampling, so what is compared is the fall with the lag. */
    public static Generalisation ofHoldout(Session session, Pairing fitted) {
        StepCorrelation.Sums inside = memory(session, Series.R, fitted);
        StepCorrelation.Sums outside = memory(session, Series.R, leftOut(fitted));
        double noise = Math.hypot(inside.correlationError(), outside.correlationError());
        double gap = (1 + inside.correlation()) / (1 + outside.correlation()) - 1 - 2 * noise;
        return new Generalisation(gap, worst(region -> -outside.products()[region]));
    }

    /** The paper's recipe validates nothing, so it is run again without some trajectories, and judged on those. */
    public static Generalisation byRefit(Session session, FitSettings settings, int iterations, Runnable tick) {
        Holdout holdout = Holdout.of(REFIT_HOLDOUT, session.extent().trajectories(), settings.seed());
        Problem problem = Problem.committor(settings, session.extent(), REFIT, holdout);
        PaperRecipe recipe = new PaperRecipe(
                new StepSolver(session, problem),
                new CvSampler(session, problem.folds(), settings.seed()),
                settings.envelope());
        session.take(new Seed(REFIT, 0, 1, 0.5f));
        for (int iteration = 1; iteration <= iterations; iteration++) {
            recipe.iterate(iteration, Double.NaN);
            tick.run();
        }
        double[] seen = memory(session, Series.R, leftOut(problem.pairing())).squares();
        double[] unseen = memory(session, REFIT, leftOut(problem.pairing())).squares();
        return new Generalisation(
                Totals.sum(unseen) / Totals.sum(seen) - 1, worst(region -> unseen[region] - seen[region]));
    }

    private static Pairing leftOut(Pairing fitted) {
        return fitted.with(Folds.whole(fitted.folds().holdout().complement()));
    }

    private static StepCorrelation.Sums memory(Session session, String series, Pairing pairing) {
        return session.run(new StepCorrelation(Variable.unit(series), REGIONS, pairing));
    }

    private static Region worst(IntToDoubleFunction fault) {
        return Region.around(IntStream.range(0, REGIONS).mapToDouble(fault).toArray());
    }
}
