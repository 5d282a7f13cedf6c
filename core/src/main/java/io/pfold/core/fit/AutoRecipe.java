package io.pfold.core.fit;

import io.pfold.core.algebra.RidgeSolver.Solution;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Bases;
import io.pfold.core.step.Basis;
import io.pfold.core.step.Knots;
import io.pfold.core.step.Update;
import io.pfold.core.step.Variable;
import io.pfold.core.step.Window;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.sums.Form;
import io.pfold.core.sums.Memory;
import java.util.List;

/**
 * The default: deep steps on a few learned coordinates until they have no more to give, then wide steps on blocks of
 * CVs, then both again where r is still suboptimal. A step is taken only if it gains on left-out folds, and the fit stops
 * after a round that gains next to nothing. A hard fit on short runs ends with deep steps under equilibrium weights.
 */
public final class AutoRecipe implements Recipe {
    private static final int MOST_CVS_A_ROUND = 400;
    private static final int DEEP_DEGREE = 8;
    private static final int WIDE_DEGREE = 4;
    private static final int KNOTS = 20;
    private static final int MOST_DEEP_SWEEPS = 4;
    private static final int STEPS_OF_A_HARD_FIT = 3;
    private static final int REGIONS = 10;
    private static final int FOCUSED_DEGREE = 4;
    /** A region is suboptimal if its changes are taken back by this share, and by this many standard errors. */
    private static final double TAKEN_BACK = 0.05;

    private static final double SIGNIFICANT = 3;
    /** Gains as shares of Δr²: below the first a step is declined, and below the second a round is the last. */
    private static final double LEAST_STEP_GAIN = 1e-4;

    private static final double LEAST_ROUND_GAIN = 1e-3;

    private final Improver improver;
    private final CvDeck deck;
    private final CvDeck freeDeck;
    private final String envelope;
    private final LearnedCoordinates learned;
    private double score;

    public AutoRecipe(Improver improver, CvDeck deck, String envelope) {
        this.improver = improver;
        this.deck = deck;
        freeDeck = deck.outsideStates();
        this.envelope = envelope;
        Problem problem = improver.problem();
        learned = new LearnedCoordinates(improver.session(), problem.pairing(), problem.family());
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
        // One block gives its slowest combinations at once; several need a second sweep, and fresh CVs one each time.
        if (round == 1 || (round == 2 && blocks.size() > 1) || deck.size() > MOST_CVS_A_ROUND) {
            learned.learnSlow(blocks, improver.problem().series());
        }
        List<Variable> slow = learned.scaled(LearnedCoordinates.SLOW, true);
        if (round > 1) {
            learned.learnGuided(blocks, improver.self());
            deepen(learned.scaled(LearnedCoordinates.GUIDED, true));
        } else if (!slow.isEmpty()) {
            start(slow.get(0));
        }
        double gain = deepen(slow);
        List<List<Variable>> freeBlocks = freeDeck.deal(round, MOST_CVS_A_ROUND);
        for (List<Variable> block : freeBlocks) {
            gain += offer(Bases.shifts(improver.newBasis(), improver.self(), improver.slope(KNOTS), block));
            gain += offer(Bases.wide(improver.newBasis(), improver.self(), block, 1, WIDE_DEGREE));
        }
        boolean converged = gain + focus(slow, freeBlocks) < LEAST_ROUND_GAIN * score;
        if (converged && needsWeights()) {
            finishWithWeights(slow);
        }
        return converged;
    }

    /** A broken line along the slowest coordinate. */
    private void start(Variable slowest) {
        // Neither validated nor damped: the levels of the basins are the softest directions, and would suffer.
        // So it has few knots, and a finer line must earn its place.
        improver.step(improver.knots(slowest, KNOTS / 2));
        score = improver.score();
        refine(slowest);
    }

    /** Not if one learned coordinate nearly did it all, since hats on that one leave nothing unmended. */
    private boolean needsWeights() {
        Session session = improver.session();
        Form form = improver.problem().form();
        boolean npneq = form.target() == Form.Target.CHANGE && !form.symmetric();
        return npneq
                && session.steps().stream().filter(Update.class::isInstance).count() >= STEPS_OF_A_HARD_FIT
                && session.run(new CountTransitions(improver.problem().folds().holdout()))
                                .counts()
                                .total()
                        < session.extent().trajectories();
    }

    private void finishWithWeights(List<Variable> slow) {
        List<Variable> coordinates = learned.all();
        if (!coordinates.isEmpty()) {
            EquilibriumWeights.on(improver, coordinates).ifPresent(weighted -> {
                AutoRecipe finish = new AutoRecipe(weighted, deck, envelope);
                finish.score = weighted.score();
                finish.deepen(slow);
                finish.deepen(learned.scaled(LearnedCoordinates.GUIDED, true));
                weighted.step(weighted.knots(weighted.self(), KNOTS));
            });
        }
    }

    /** Returns what the last sweep gained. */
    private double deepen(List<Variable> coordinates) {
        double gain = deepSweep(coordinates);
        for (int sweep = 1; sweep < MOST_DEEP_SWEEPS && gain >= LEAST_ROUND_GAIN * score; sweep++) {
            gain = deepSweep(coordinates);
        }
        return gain;
    }

    private double deepSweep(List<Variable> coordinates) {
        double gain = 0;
        for (Variable coordinate : coordinates) {
            gain += offer(Bases.deep(improver.newBasis(), improver.self(), coordinate, DEEP_DEGREE));
        }
        if (coordinates.size() > 1) {
            gain += offer(Bases.surface(
                    improver.newBasis(), improver.self(), coordinates.get(0), coordinates.get(1), DEEP_DEGREE));
        }
        return gain;
    }

    /** Steps under an envelope on the region where Z_C,1 falls most with the lag, the verdict's own evidence. */
    private double focus(List<Variable> coordinates, List<List<Variable>> blocks) {
        Variable r = improver.self();
        Memory.Sums memory =
                improver.session().run(new Memory(r, REGIONS, improver.problem().pairing()));
        int worst = -1;
        for (int region = 0; region < REGIONS; region++) {
            double product = memory.products()[region];
            if (product < -TAKEN_BACK * memory.squares()[region]
                    && memory.significance(region) < -SIGNIFICANT
                    && (worst < 0 || product < memory.products()[worst])) {
                worst = region;
            }
        }
        if (worst < 0) {
            return 0;
        }
        float width = (r.high() - r.low()) / REGIONS;
        float side = worst < REGIONS / 2 ? 1 : -1;
        Window window = new Window(envelope, r.source().series(), r.low() + (worst + 0.5f) * width, side * width / 2);
        double gain = 0;
        for (Variable coordinate : coordinates) {
            gain += offer(Bases.deep(improver.newBasis(), r, coordinate, FOCUSED_DEGREE)
                    .within(window));
        }
        for (List<Variable> block : blocks) {
            gain += offer(Bases.wide(improver.newBasis(), r, block, 2, 1).within(window));
        }
        return gain;
    }

    /** Takes a step and a reshaping after it, each only if it gains, and returns the step's gain. */
    double offer(Basis basis) {
        if (improver.roughGain(basis) <= LEAST_STEP_GAIN * score / 2) {
            return 0;
        }
        Solution solution = improver.propose(basis);
        if (!worthTaking(solution)) {
            return 0;
        }
        improver.take(basis, solution);
        refine(improver.self());
        return solution.gain();
    }

    /** Adds a broken line along a variable if that gains, and scores the series. */
    private void refine(Variable along) {
        Knots knots = improver.knots(along, KNOTS);
        Solution line = improver.propose(knots);
        if (worthTaking(line)) {
            improver.take(knots, line);
        }
        score = improver.score();
    }

    private boolean worthTaking(Solution solution) {
        return solution.gain() > LEAST_STEP_GAIN * score;
    }
}
