package io.pfold.core.fit;

import io.pfold.core.shard.Session;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Families;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Form;
import io.pfold.core.sums.Pairing;
import io.pfold.core.weights.CellWeights;
import io.pfold.core.weights.Fill;
import io.pfold.core.weights.SpreadSums;
import io.pfold.core.weights.Zones;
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
        Folds groups =
                Folds.fine(Families.GROUPS, session.extent(), problem.folds().holdout());
        Pairing pairing = new Pairing(problem.pairing().lag(), Pairing.Rule.WHOLE, groups);
        double pairs = (double) session.extent().frames();
        session.take(new Zones());
        session.take(new Fill(SERIES, 1));
        CellWeights cells = new CellWeights(
                session, session.run(new SpreadSums(coordinates, pairing.with(groups.merged()))), pairs);
        if (!cells.improve(SERIES, pairing, pairs).linksTheEnds()) {
            return Optional.empty();
        }
        cells.widen(SERIES, pairing, pairs);
        Form form = problem.form();
        Form weighted = new Form(form.left(), form.right(), form.target(), form.series(), SERIES);
        return Optional.of(new StepSolver(
                session, new Problem(weighted, problem.pairing(), problem.low(), problem.high(), problem.family())));
    }
}
