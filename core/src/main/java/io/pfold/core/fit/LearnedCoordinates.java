package io.pfold.core.fit;

import io.pfold.core.engine.algebra.GuidingCombinations;
import io.pfold.core.engine.algebra.LeadingCombination;
import io.pfold.core.engine.algebra.SlowCombinations;
import io.pfold.core.engine.algebra.SlowCombinations.Combination;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Together;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Form.Side;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.Systems;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Boils the CVs down to a few series, on which bases of high degree are affordable. Each block of CVs is solved
 * together with the series found so far, so the cost is linear in the number of CVs.
 */
public final class LearnedCoordinates {
    /**
     * The slowest combinations of the CVs and their squares. They draw on every pair, whereas the committor's equations
     * learn mostly from the barrier.
     */
    public static final List<String> SLOW = List.of("slow1", "slow2", "slow3", "slow4");
    /**
     * The linear combinations that move most closely with functions of r. They find what matters to the transition when
     * other, irrelevant motions are slower.
     */
    public static final List<String> GUIDED = List.of("guided1", "guided2", "guided3");

    private static final String PRODUCT = "product";
    private static final float USUAL_REACH =
            4; // Coordinates have unit variance or steps; this only conditions the sums.
    private static final int GUIDE_DEGREE = 8; // Higher follows a steeper r, with more noise.
    private static final int MOST_MIXED = 64; // More lets faster combinations in, and their noise.
    private static final int MOST_STRIDE = 4; // Speed against the noise of the sums.
    private static final int AMPLE_FRAMES = 200_000; // More is less noisy, and slower.
    /** Noise in the spread turns a combination the less, the slower that is. */
    private static final int FRAMES_FOR_DEAR_SPREAD = 20_000;

    private final Session session;
    private final Pairing pairing;
    private final String family;
    private final Map<String, List<Variable>> measured = new HashMap<>();

    public LearnedCoordinates(Session session, Pairing pairing, String family) {
        this.session = session;
        this.pairing = pairing.with(Pairing.Rule.WHOLE).with(pairing.folds().merged());
        this.family = family;
    }

    public void learnSlow(List<List<Variable>> blocks) {
        learnSlow(SLOW, blocks);
    }

    /** The same for any number of coordinates. */
    public void learnSlow(List<String> names, List<List<Variable>> blocks) {
        for (List<Variable> block : blocks) {
            Basis basis = extend(Basis.builder(family, false), names, block, 2);
            List<Combination> slowest =
                    SlowCombinations.solve(basis.size(), gram(basis, Side.START), gram(basis, Side.DROP), names.size());
            project(
                    names,
                    basis,
                    slowest.stream().map(Combination::coefficients).toList());
        }
    }

    /** As {@link #learnSlow(List)}, except that the first is the slow combination that a series follows. */
    public void learnSlow(List<List<Variable>> blocks, String followed) {
        // Neighbouring frames tell much the same about a spread.
        int stride = stride(blocks.size() > 1 ? FRAMES_FOR_DEAR_SPREAD : AMPLE_FRAMES);
        Form spreadForm = new Form(Side.START, Side.START, Form.Target.VALUE, followed, null);
        for (List<Variable> block : blocks) {
            Basis basis = extend(Basis.builder(family, false), SLOW, block, 2);
            List<Systems> sums = session.run(new Together<>(List.of(
                    new BasisSums(basis, Form.gram(Side.DROP, null), pairing),
                    new BasisSums(basis, spreadForm, pairing, stride, false))));
            double[] spread = sums.get(1).total();
            List<Combination> all =
                    SlowCombinations.solve(basis.size(), spread, sums.get(0).total(), MOST_MIXED);
            project(SLOW, basis, LeadingCombination.first(basis.size(), spread, all));
        }
    }

    /** The products that have been made take part, beside the blocks. */
    public void learnGuided(List<List<Variable>> blocks, Variable guide) {
        for (List<Variable> block :
                Stream.concat(blocks.stream(), products().stream()).toList()) {
            Basis.Builder builder = Basis.builder(family, false);
            builder.add(guide, GUIDE_DEGREE);
            int guides = builder.size();
            Basis basis = extend(builder, GUIDED, block, 1);
            double[] change = session.run(
                            new BasisSums(basis, Form.gram(Side.DROP, null), pairing, stride(AMPLE_FRAMES), false))
                    .total();
            project(GUIDED, basis, GuidingCombinations.solve(basis.size(), change, guides, GUIDED.size()));
        }
    }

    /**
     * Makes a series of each product. Returns those and their factors, which together span the products about any
     * centre.
     */
    List<Variable> multiply(List<Screen.Product> products) {
        Basis.Builder builder = Basis.builder(family, false);
        products.forEach(
                product -> builder.cross(builder.factor(product.first(), 1), builder.factor(product.second(), 1), 2));
        Basis basis = builder.build();
        float[][] coefficients = new float[products.size()][basis.size()];
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k][k + 1] = 1;
        }
        List<String> names = Series.numbered(PRODUCT, products.size());
        session.take(new Project(names, basis, coefficients));
        Stream<Variable> factors = products.stream().flatMap(product -> Stream.of(product.first(), product.second()));
        return Stream.concat(scaled(names, false).stream(), factors.distinct()).toList();
    }

    private Optional<List<Variable>> products() {
        return session.index().coordinates().stream()
                .filter(names -> names.get(0).startsWith(PRODUCT))
                .max(Comparator.comparingInt(List::size))
                .map(names -> scaled(names, false));
    }

    public boolean exist(List<String> names) {
        return session.index().coordinates().contains(names);
    }

    /**
     * Every coordinate that has been learned and that varies, scaled to all frames. The guided ones come first, since a
     * slow one is level within a basin, and orders its flanks poorly.
     */
    public List<Variable> all() {
        return Stream.concat(scaled(GUIDED, false).stream(), scaled(SLOW, false).stream())
                .toList();
    }

    /** Those of the named coordinates that have been learned and that vary. */
    public List<Variable> scaled(List<String> names, boolean outsideStates) {
        if (!exist(names)) {
            return List.of();
        }
        String key = names.get(0) + " " + names.size() + " " + outsideStates + " "
                + session.index().version(names.get(0));
        return measured.computeIfAbsent(
                key,
                unused ->
                        session
                                .run(new Ranges(
                                        names.stream().map(Source::series).toList(), pairing.folds(), outsideStates))
                                .stream()
                                .filter(Variable::varies)
                                .toList());
    }

    private Basis extend(Basis.Builder builder, List<String> names, List<Variable> block, int degree) {
        // Unclamped, the sweep over the blocks is one sum, which an export can write as such. It then needs no range.
        List<Variable> known = !family.equals("chebyshev")
                ? scaled(names, false)
                : !exist(names)
                        ? List.of()
                        : names.stream()
                                .map(name -> new Variable(Source.series(name), -USUAL_REACH, USUAL_REACH).unclamped())
                                .toList();
        known.forEach(coordinate -> builder.add(coordinate, 1));
        for (Variable cv : block) {
            builder.add(cv, degree);
        }
        return builder.build();
    }

    /** Coordinates that the CVs cannot supply become zero. */
    private void project(List<String> names, Basis basis, List<float[]> found) {
        float[][] coefficients = new float[names.size()][];
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] = k < found.size() ? found.get(k) : new float[basis.size()];
        }
        session.take(new Project(names, basis, coefficients));
    }

    private int stride(int framesWanted) {
        return (int) Math.max(1, Math.min(MOST_STRIDE, session.extent().frames() / framesWanted));
    }

    private double[] gram(Basis basis, Side side) {
        return session.run(new BasisSums(basis, Form.gram(side, null), pairing)).total();
    }
}
