package io.pfold.core.fit;

import io.pfold.core.algebra.SlowCombinations;
import io.pfold.core.algebra.SlowCombinations.Combination;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Basis;
import io.pfold.core.step.Project;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.BasisSums;
import io.pfold.core.sums.Form;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Learns a few slow combinations of the CVs and their squares, as series. They draw on every pair, whereas the
 * committor's equations learn mostly from the barrier. Each block of CVs is solved together with the combinations found so
 * far, so the cost is linear in the number of CVs.
 */
public final class SlowCoordinates {
    public static final int COUNT = 4;
    public static final List<String> NAMES =
            IntStream.rangeClosed(1, COUNT).mapToObj(k -> "slow" + k).toList();

    private final Session session;
    private final Pairing pairing;
    private final String family;

    public SlowCoordinates(Session session, Pairing pairing, String family) {
        this.session = session;
        this.pairing = pairing.with(Pairing.Rule.WHOLE).with(pairing.folds().merged());
        this.family = family;
    }

    /** Improves the coordinates, or with {@code fresh} makes them. Those that the CVs cannot supply are zero. */
    public void learn(List<List<Variable>> blocks, boolean fresh) {
        boolean exist = !fresh;
        for (List<Variable> block : blocks.isEmpty() && fresh ? List.of(List.<Variable>of()) : blocks) {
            Basis.Builder builder = Basis.builder(family, false);
            for (Variable known : exist ? scaled(false) : List.<Variable>of()) {
                builder.add(known, 1);
            }
            for (Variable cv : block) {
                builder.add(cv, 2);
            }
            project(builder.build());
            exist = true;
        }
    }

    /** The coordinates that vary, slowest first. */
    public List<Variable> scaled(boolean outsideStates) {
        List<Source> sources = NAMES.stream().map(Source::series).toList();
        List<Variable> ranges = new ArrayList<>(session.run(new Ranges(sources, pairing.folds(), outsideStates)));
        ranges.removeIf(variable -> !variable.varies());
        return ranges;
    }

    private void project(Basis basis) {
        List<Combination> slowest =
                SlowCombinations.solve(basis.size(), gram(basis, Form.Side.START), gram(basis, Form.Side.DROP), COUNT);
        float[][] coefficients = new float[COUNT][basis.size()];
        for (int k = 0; k < slowest.size(); k++) {
            coefficients[k] = slowest.get(k).coefficients();
        }
        session.take(new Project(NAMES, basis, coefficients));
    }

    private double[] gram(Basis basis, Form.Side side) {
        return session.run(new BasisSums(basis, Form.gram(side, null), pairing)).total();
    }
}
