package io.pfold.core.fit;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Form;
import java.util.List;

/** The default: rounds of {@link AutoRound} until they gain next to nothing, on a sample first if the data are large. */
public final class AutoRecipe implements Recipe {
    public static final int MOST_CVS_A_ROUND = 400; // More needs fewer rounds, each of them dearer.

    private static final int STEPS_OF_A_HARD_FIT = 3; // Fewer would solve for weights where none help.
    private static final int TRANSITIONS_A_SAMPLE = 20; // Fewer is faster, and can miss a route.
    private static final int MOST_SAMPLED_ROUNDS = 8; // More would fit the noise of the sample.
    /** A gain on all the frames, after a fit on a sample, that is more than that sample's noise. */
    private static final double MISSED = 0.1;

    private final Session session;
    private final Form form;
    private final CvSampler sampler;
    private final AutoRound moves;

    public AutoRecipe(StepSolver solver, CvSampler sampler, String envelope) {
        this(solver, sampler, envelope, List.of());
    }

    /** With the slow combinations of the CVs, which several fits on the same frames can share. */
    public AutoRecipe(StepSolver solver, CvSampler sampler, String envelope, List<Variable> slowPool) {
        session = solver.session();
        form = solver.problem().form();
        this.sampler = sampler;
        moves = new AutoRound(solver, sampler, envelope, slowPool);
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
        moves.startFrom(lastScore);
        Session sample = round == 1 ? sample() : session;
        boolean converged = sample == session ? isLast(round, moves.improve(round)) : fitOn(sample);
        if (converged && needsWeights()) {
            moves.finishWithWeights();
        }
        return converged;
    }

    double offer(Basis basis) {
        return moves.offer(basis);
    }

    /**
     * A round on several blocks is dear, and the rate of long runs hardly depends on the last percent of the score.
     * There a modest gain ends the fit, unless the deep steps of one more round find what the wide steps missed.
     */
    private boolean isLast(int round, double gain) {
        if (gain < AutoRound.LEAST_ROUND_GAIN) {
            return true;
        }
        if (gain > AutoRound.NOTABLE_GAIN || sampler.size() > MOST_CVS_A_ROUND || !moves.runsBothWays()) {
            return false;
        }
        List<List<Variable>> blocks = sampler.deal(round + 1, MOST_CVS_A_ROUND);
        if (blocks.size() < 2) {
            return false;
        }
        double before = moves.score();
        moves.learnAndDeepen(round + 1, blocks);
        return before - moves.score() < AutoRound.NOTABLE_GAIN * moves.score();
    }

    /** The sample must hold transitions, so short runs of a rare event are fitted whole. */
    private Session sample() {
        int cvs = Math.min(sampler.size(), MOST_CVS_A_ROUND);
        return form.target() != Form.Target.CHANGE || session.ample(cvs, 0) == session
                ? session
                : session.ample(
                        cvs, TRANSITIONS_A_SAMPLE / (double) moves.transitions().total());
    }

    /** Returns whether all the frames had too little to add to show that the sample missed something. */
    private boolean fitOn(Session sample) {
        AutoRound partial = moves.on(sample);
        int round = 1;
        // Smaller gains are the noise of the sample.
        while (partial.improve(round) > AutoRound.NOTABLE_GAIN && round < MOST_SAMPLED_ROUNDS) {
            round++;
        }
        // Very many CVs are computed on demand, which makes each pass over all the frames dear.
        return moves.polish(partial, session.sampled(sampler.size() > MOST_CVS_A_ROUND ? 1 / 3.0 : 1)) < MISSED;
    }

    /** Not if one learned coordinate nearly did it all, since hats on that one leave nothing unmended. */
    private boolean needsWeights() {
        return form.target() == Form.Target.CHANGE
                && !form.symmetric()
                && session.index().updates() >= STEPS_OF_A_HARD_FIT
                && !session.extent().hasLongRuns(moves.transitions().total());
    }
}
