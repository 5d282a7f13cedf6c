package io.pfold.core.fit.modes;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Transitions;
import io.pfold.core.kinetics.verdict.TrapDetector;
import io.pfold.core.kinetics.weights.EndStates;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.SpreadSums;
import io.pfold.core.kinetics.weights.Zones;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds the trajectories that a slow coordinate lives on, if they are few and do not both enter and leave its region. A
 * region that is entered once looks infinitely slow, and would push out every real mode.
 */
final class Traps {
    /** More trajectories than this, or than one in four, are no trap but a part of the data that is not linked. */
    private static final int MOST_TRAPPED = 99;

    private static final int MOST_CARRIERS = 10; // More finds wider traps, and may drop a real rare state.
    private static final double CARRIED = 0.8; // Their share of the variance. Lower drops runs more readily.
    private static final double NOTABLE = 0.02; // A run's least share. Lower would blame bystanders.

    private Traps() {}

    /** The coordinates have mean 0 under the weights. */
    static Set<Long> find(Session session, List<Variable> coordinates, Pairing pairing) {
        long trajectories = session.extent().trajectories();
        Pairing all = pairing.with(pairing.folds().merged());
        Set<Long> trapped = new TreeSet<>();
        session.take(new Fill(Zones.SERIES, 0));
        for (Spread spread : session.run(new SpreadSums(coordinates, all))) {
            List<Long> beyond = TrapDetector.traps(session, List.of(spread));
            if (beyond.size() <= Math.min(MOST_TRAPPED, trajectories / 4)) {
                trapped.addAll(beyond);
            }
            VarianceByRun.Heaviest heaviest =
                    session.run(new VarianceByRun(spread.source(), all.folds().holdout()));
            List<VarianceByRun.Load> few = heaviest.loads().stream()
                    .limit(Math.min(MOST_CARRIERS, trajectories / 8))
                    .filter(load -> load.squares() > NOTABLE * heaviest.total())
                    .toList();
            if (few.stream().mapToDouble(VarianceByRun.Load::squares).sum() > CARRIED * heaviest.total()
                    && !isEnteredAndLeft(session, spread.source(), heaviest, all)) {
                few.forEach(load -> trapped.add(load.trajectory()));
            }
        }
        return trapped.stream()
                .filter(number -> !all.folds().holdout().contains(number))
                .collect(Collectors.toSet());
    }

    /** Between the bulk, at zero, and the values that carry the variance. It overwrites the states. */
    private static boolean isEnteredAndLeft(
            Session session, Source source, VarianceByRun.Heaviest heaviest, Pairing all) {
        float far = (float) (heaviest.cubes() / heaviest.total());
        session.take(new EndStates(source, Math.min(far / 4, 3 * far / 4), Math.max(far / 4, 3 * far / 4)));
        Transitions seen =
                session.run(new CountTransitions(all.folds().holdout())).counts();
        return seen.ab() > 0 && seen.ba() > 0;
    }
}
