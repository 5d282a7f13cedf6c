package io.pfold.core.fit;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.JackknifeGroups;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.weights.CellWeights;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.SpreadSums;
import io.pfold.core.kinetics.weights.Zones;
import java.util.List;
import java.util.Optional;

/**
 * Poses a committor's equations with equilibrium weights on the pairs. Any weights leave the exact solution alone. But
 * with these the equations are those of a least-squares problem, so what a basis cannot mend harms the rest only to
 * second order. Without them it can shift the level of a whole intermediate basin.
 */
final class EquilibriumWeights {

    private static final String SERIES = "weight.fit";

    private EquilibriumWeights() {}

    /** The weighted problem, unless the data do not link A and B. There is at least one coordinate. */
    static Optional<StepSolver> on(StepSolver plain, List<Variable> coordinates) {
        Session session = plain.session();
        Problem problem = plain.problem();
        Folds groups = Folds.fine(
                JackknifeGroups.GROUPS, session.extent(), problem.folds().holdout());
        Pairing pairing = new Pairing(problem.pairing().lag(), Pairing.Rule.WHOLE, groups);
        double pairs = (double) session.extent().frames();
        session.take(new Zones());
        List<Spread> spreads = session.run(new SpreadSums(coordinates, pairing.with(groups.merged())));
        if (!new CellWeights(session, SERIES, pairing, pairs, spreads).solve()) {
            return Optional.empty();
        }
        Form form = problem.form();
        Form weighted = new Form(form.left(), form.right(), form.target(), form.series(), SERIES);
        return Optional.of(new StepSolver(
                session, new Problem(weighted, problem.pairing(), problem.low(), problem.high(), problem.family())));
    }
}
