package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Reshape;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Fitter;
import io.pfold.core.fit.Preconditions;
import io.pfold.core.fit.StepSolver;
import io.pfold.spi.InputException;
import java.util.List;

/**
 * A coordinate made elsewhere, as {@link Series#R}: 0 in A, 1 in B, and between them as it is or calibrated.
 *
 * @param calibrated whether it was replaced by the function of itself that is closest to a committor
 */
public record ForeignCoordinate(FitOutcome outcome, boolean calibrated) {
    /** The series that holds the coordinate as it was given. */
    public static final String GIVEN = "rc";

    /** How far a committor may stray from [0, 1] and still be taken for one. */
    private static final float SLACK = 0.05f;

    /** A coordinate is calibrated on request, or if it does not run from 0 at A to 1 at B. */
    public static ForeignCoordinate adopt(Session session, FitSettings settings, boolean calibrate) {
        StepSolver solver = new StepSolver(session, Preconditions.check(session, settings));
        Variable given = solver.scaled(Source.series(GIVEN));
        if (!given.varies()) {
            throw new InputException(
                    "The coordinate is " + given.low() + " in every frame outside A and B." + " Give one that varies.");
        }
        boolean asItIs = !calibrate
                && given.low() >= -SLACK
                && given.high() <= 1 + SLACK
                && scoreOfLine(solver, 1, 0) >= scoreOfLine(solver, 0, 1);
        if (!asItIs) {
            session.take(new Seed(Series.R, 0, 1, 0.5f));
            solver.step(solver.knots(given, StepSolver.KNOTS));
            solver.step(solver.knots(solver.self(), StepSolver.KNOTS));
        }
        return new ForeignCoordinate(Fitter.scoreAsItIs(session, settings), !asItIs);
    }

    /** The steps that were taken, with the coordinate as CV 0. */
    public static List<Step> asFunction(List<Step> steps) {
        return steps.stream()
                .map(step -> step instanceof Reshape line
                                && line.knots().source().series().equals(GIVEN)
                        ? new Reshape(
                                line.series(),
                                new Knots(
                                        Source.cv(0),
                                        line.knots().axis(),
                                        line.knots().edges()),
                                line.changes(),
                                line.low(),
                                line.high())
                        : step)
                .toList();
    }

    /** Sets r to a straight line in the coordinate, and returns its Δr². */
    private static double scoreOfLine(StepSolver solver, float atZero, float atOne) {
        Knots ends = new Knots(Source.series(GIVEN), new Axis.Even(0, 1, 1), new int[] {0, 1});
        solver.session().take(new Seed(Series.R, 0, 1, 0));
        solver.session().take(new Reshape(Series.R, ends, new float[] {atZero, atOne}, 0, 1));
        return solver.score();
    }
}
