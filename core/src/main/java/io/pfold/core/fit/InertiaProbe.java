package io.pfold.core.fit;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.StepMemory;
import java.util.List;

/** Finds the lag from which a slow combination of a few of the CVs has forgotten its velocity. */
public final class InertiaProbe {
    private static final int LONGEST = 64;

    private InertiaProbe() {}

    /** It is 1 for short runs, whose rates come from their starts. */
    public static int lag(Session session, FitSettings settings) {
        if (!session.extent()
                .hasLongRuns(session.run(new CountTransitions(Holdout.NONE)).total())) {
            return 1;
        }
        Session sample = session.ample(AutoRecipe.MOST_CVS_A_ROUND, 0);
        Pairing steps = new Pairing(1, Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        LearnedCoordinates learned = new LearnedCoordinates(sample, steps, settings.basis());
        sample.take(new Seed(Series.R, 0, 1, 0.5f));
        learned.learnSlow(new CvSampler(sample, steps.folds(), settings.seed()).deal(1, 2 * CvSampler.BLOCK), Series.R);
        List<Variable> slow = learned.scaled(LearnedCoordinates.SLOW, false);
        int lag = 1;
        while (lag < LONGEST && !slow.isEmpty() && StepMemory.showsInertia(sample, slow.get(0), steps.atLag(lag))) {

            lag *= 2;
        }
        return lag;
    }
}
