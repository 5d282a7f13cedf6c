package io.pfold.core.seeds;

import io.pfold.core.engine.algebra.Discriminant;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A coordinate from A to B that cannot collapse: the combination of the CVs and their squares that has mean 0 in A and 1
 * in B, and otherwise moves least. That is the committor's variational principle with soft boundaries and a basis too
 * stiff to be flat in both basins, so it resolves the flanks of a barrier whether or not the data cross it. Unlike the
 * slowest combination, it ignores motions that do not tell A from B.
 */
final class Guide {
    static final String SERIES = "guide";

    private static final String IN_A = "in.a";
    private static final String IN_B = "in.b";
    private static final int DEGREE = 2; // Higher follows curved paths, and strays where data lack.

    /** The price of variance within a state. Without it, a very slow motion whose means differ by chance would win. */
    private static final double WITHIN = 0.1;

    private Guide() {}

    /** Leaves {@link #SERIES}. Each block of CVs is solved together with the guide so far. */
    static Variable learn(Session session, Pairing pairing, String family, List<List<Variable>> blocks) {
        session.take(new Seed(IN_A, 1, 0, 0));
        session.take(new Seed(IN_B, 0, 1, 0));
        session.take(new Seed(SERIES, 0, 1, 0.5f));
        Variable guide = null;
        for (int sweep = 0; sweep < Math.min(2, blocks.size()); sweep++) {
            for (List<Variable> block : blocks) {
                Basis.Builder builder = Basis.builder(family, false);
                if (guide != null) {
                    builder.add(guide, 1);
                }
                block.forEach(cv -> builder.add(cv, DEGREE));
                Basis basis = builder.build();
                Optional<float[]> found = Discriminant.solve(
                        basis.size(),
                        gram(session, basis, Form.Side.DROP, null, pairing),
                        gram(session, basis, Form.Side.START, IN_A, pairing),
                        gram(session, basis, Form.Side.START, IN_B, pairing),
                        WITHIN);
                if (found.isPresent()) {
                    session.take(new Project(List.of(SERIES), basis, new float[][] {found.get()}));
                    guide = session.run(new Ranges(List.of(Source.series(SERIES)), pairing.folds(), false))
                            .get(0);
                }
            }
        }
        return guide != null && guide.varies() ? guide : Variable.unit(SERIES);
    }

    private static double[] gram(
            Session session, Basis basis, Form.Side side, @Nullable String weights, Pairing pairing) {
        return session.run(new BasisSums(basis, Form.gram(side, weights), pairing))
                .total();
    }
}
