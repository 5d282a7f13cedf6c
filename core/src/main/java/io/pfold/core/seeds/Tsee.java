package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.PaperRecipe;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.StepSolver;
import java.util.function.Consumer;

/**
 * The fit of the paper's transition state ensemble enrichment: its recipe with a degree that starts at 2 and grows,
 * stopped just before the coordinate splits in two.
 *
 * @param split whether it stopped for that reason, and not after all its iterations
 */
public record Tsee(int iterations, boolean split) {
    static final String SERIES = "r.tsee";

    private static final int MOST_ITERATIONS = 1000; // More may still split r, and takes time.
    private static final int FEWEST_IN_THE_MIDDLE = 100; // Fewer waits longer, until r has split.
    private static final int FIRST_DEGREE = 2;

    /** The paper does not say how fast the degree grows. This reaches that of its ordinary fit in the last fifth. */
    private static final int ITERATIONS_A_DEGREE = 200;

    /** The middle bin is 0.45 to 0.55. */
    private static final Axis MIDDLE = new Axis.Even(0.35f, 0.65f, 3);

    /** Leaves {@link #SERIES}. */
    static Tsee fit(Session session, FitSettings settings, CvSampler sampler, Consumer<Stage> listener) {
        Problem problem = Problem.committor(settings, session.extent(), SERIES, Holdout.NONE);
        PaperRecipe recipe = new PaperRecipe(new StepSolver(session, problem), sampler, settings.envelope());
        Histogram middle = new Histogram(Source.series(SERIES), MIDDLE, problem.folds(), true);
        session.take(new Seed(SERIES, 0, 1, 0.5f));
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            int degree = FIRST_DEGREE + (iteration - 1) / ITERATIONS_A_DEGREE;
            recipe.update(iteration, degree, degree);
            double frames = session.run(middle)[1];
            if (frames < FEWEST_IN_THE_MIDDLE) {
                return new Tsee(iteration, true);
            }
            listener.accept(new Stage("tsee", iteration, MOST_ITERATIONS, frames));
        }
        return new Tsee(MOST_ITERATIONS, false);
    }
}
