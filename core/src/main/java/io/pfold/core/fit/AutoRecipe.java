package io.pfold.core.fit;

import io.pfold.core.algebra.RidgeSolver.Solution;
import io.pfold.core.step.Basis;
import io.pfold.core.step.Knots;
import io.pfold.core.step.Variable;
import java.util.List;

/**
 * The default: deep steps on a few learned coordinates until they have no more to give, then wide steps on blocks of
 * CVs. A step is taken only if it gains on left-out folds, and the fit stops when a round of wide steps does not.
 */
public final class AutoRecipe implements Recipe {
    private static final int MOST_CVS_A_ROUND = 400;
    private static final int DEEP_DEGREE = 8;
    private static final int OWN_DEGREE = 6;
    private static final int CROSS_DEGREE = 3;
    private static final int KNOTS = 20;
    private static final int MOST_DEEP_SWEEPS = 4;
    /** Gains as shares of Δr²: below the first a step is declined, and below the second a round is the last. */
    private static final double LEAST_STEP_GAIN = 1e-4;

    private static final double LEAST_ROUND_GAIN = 1e-3;

    private final Improver improver;
    private final CvDeck deck;
    private final SlowCoordinates slow;
    private double score;

    public AutoRecipe(Improver improver, CvDeck deck) {
        this.improver = improver;
        this.deck = deck;
        Problem problem = improver.problem();
        slow = new SlowCoordinates(improver.session(), problem.pairing(), problem.family());
    }

    @Override
    public int limit() {
        return 50;
    }

    @Override
    public int scoreEvery() {
        return 1;
    }

    @Override
    public boolean iterate(int round, double lastScore) {
        score = lastScore;
        List<List<Variable>> blocks = deck.deal(round, MOST_CVS_A_ROUND);
        boolean learning = round == 1 || deck.size() > MOST_CVS_A_ROUND || (round == 2 && blocks.size() > 1);
        if (learning) {
            slow.learn(blocks, round == 1);
        }
        List<Variable> learned = slow.scaled(true);
        if (round == 1 && !learned.isEmpty()) {
            offerLine(learned.get(0));
        }
        double gain = deepSweep(learned);
        for (int sweep = 1; sweep < MOST_DEEP_SWEEPS && gain >= LEAST_ROUND_GAIN * score; sweep++) {
            gain = deepSweep(learned);
        }
        for (List<Variable> block : blocks) {
            gain += offer(wide(block, 0, 2));
            gain += offer(wide(block, CROSS_DEGREE, 1));
        }
        return gain < LEAST_ROUND_GAIN * score;
    }

    private double deepSweep(List<Variable> learned) {
        double gain = 0;
        for (Variable coordinate : learned) {
            Basis.Builder basis = improver.newBasis();
            basis.cross(basis.add(improver.self(), DEEP_DEGREE), basis.add(coordinate, DEEP_DEGREE), DEEP_DEGREE);
            gain += offer(basis.build());
        }
        if (learned.size() > 1) {
            Basis.Builder basis = improver.newBasis();
            basis.add(improver.self(), OWN_DEGREE);
            basis.cross(basis.add(learned.get(0), DEEP_DEGREE), basis.add(learned.get(1), DEEP_DEGREE), DEEP_DEGREE);
            gain += offer(basis.build());
        }
        return gain;
    }

    /** φ(l)(r) φ(m)(y) for every CV y of a block. */
    private Basis wide(List<Variable> block, int ownDegree, int cvDegree) {
        Basis.Builder basis = improver.newBasis();
        Basis.Rows r = basis.add(improver.self(), OWN_DEGREE);
        for (Variable cv : block) {
            basis.cross(r, basis.add(cv, cvDegree), ownDegree + 1);
        }
        return basis.build();
    }

    private void offerLine(Variable coordinate) {
        Knots knots = improver.knots(coordinate, KNOTS);
        if (improver.propose(knots).gain() > LEAST_STEP_GAIN * score) {
            improver.step(knots);
            score = improver.score();
        }
    }

    private double offer(Basis basis) {
        Solution solution = improver.propose(basis);
        if (solution.gain() <= LEAST_STEP_GAIN * score) {
            return 0;
        }
        improver.take(basis, solution);
        improver.step(improver.knots(improver.self(), KNOTS));
        score = improver.score();
        return solution.gain();
    }
}
