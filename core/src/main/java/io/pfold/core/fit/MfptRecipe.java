package io.pfold.core.fit;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Absorb;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.sums.HatSums;
import io.pfold.core.engine.sums.Systems;
import io.pfold.spi.InputException;

/**
 * Sets the level of a mean first passage time after each round of another recipe. The level is the softest direction of
 * the equations, since few pairs reach A, and so the one that a ridge holds back most.
 */
public final class MfptRecipe implements Recipe {

    private final StepSolver solver;
    private final Recipe shaping;

    MfptRecipe(StepSolver solver, Recipe shaping) {
        this.solver = solver;
        this.shaping = shaping;
    }

    /** Readies a session whose frames bring their own {@link Series#INTERVAL}. */
    public static void prepare(Session session) {
        session.take(new Absorb(Series.R));
    }

    /** Readies a session whose frames are {@code dt} apart. */
    public static void prepare(Session session, double dt) {
        float interval = (float) dt;
        if (!(interval >= 1e-20f && interval <= 1e20f)) {
            throw new InputException("The time between frames is " + dt + ", too far from 1 for times in single"
                    + " precision. Choose another unit.");
        }
        prepare(session);
        session.take(new Seed(Series.INTERVAL, interval, interval, interval));
    }

    @Override
    public int limit() {
        return shaping.limit();
    }

    @Override
    public int scoreEvery() {
        return shaping.scoreEvery();
    }

    @Override
    public boolean iterate(int round, double score) {
        boolean converged = shaping.iterate(round, score);
        Knots knots = solver.knots(solver.self(), StepSolver.KNOTS);
        Systems sums = solver.session()
                .run(new HatSums(
                        knots, solver.problem().form(), solver.problem().pairing()));
        solver.take(knots, new RidgeSolver(sums).solveClosely());
        return converged || solver.score() == 0;
    }
}
