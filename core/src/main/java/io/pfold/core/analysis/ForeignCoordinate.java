package io.pfold.core.analysis;

import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Fitter;
import io.pfold.core.fit.Improver;
import io.pfold.core.fit.Preconditions;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Axis;
import io.pfold.core.step.Knots;
import io.pfold.core.step.Reshape;
import io.pfold.core.step.Seed;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.spi.InputException;

/**
 * A coordinate made elsewhere, as {@link Series#R}: 0 in A, 1 in B, and between them as it is or calibrated.
 *
 * @param calibrated whether it was replaced by the function of itself that is closest to a committor
 */
public record ForeignCoordinate(FitOutcome outcome, boolean calibrated) {
    /** The series that holds the coordinate as it was given. */
    public static final String GIVEN = "rc";

    private static final int KNOTS = 20;
    /** How far a committor may stray from [0, 1] and still be taken for one. */
    private static final float SLACK = 0.05f;

    /** A coordinate is calibrated on request, or if it does not run from 0 at A to 1 at B. */
    public static ForeignCoordinate adopt(Session session, FitSettings settings, boolean calibrate) {
        Improver improver = new Improver(session, Preconditions.check(session, settings));
        Variable given = improver.scaled(Source.series(GIVEN));
        if (!given.varies()) {
            throw new InputException(
                    "The coordinate is " + given.low() + " in every frame outside A and B." + " Give one that varies.");
        }
        boolean asItIs = !calibrate
                && given.low() >= -SLACK
                && given.high() <= 1 + SLACK
                && scoreOfLine(improver, 1, 0) >= scoreOfLine(improver, 0, 1);
        if (!asItIs) {
            session.take(new Seed(Series.R, 0, 1, 0.5f));
            improver.step(improver.knots(given, KNOTS));
            improver.step(improver.knots(improver.self(), KNOTS));
        }
        return new ForeignCoordinate(Fitter.scoreAsItIs(session, settings), !asItIs);
    }

    /** Sets r to a straight line in the coordinate, and returns its Δr². */
    private static double scoreOfLine(Improver improver, float atZero, float atOne) {
        Knots ends = new Knots(Source.series(GIVEN), new Axis.Even(0, 1, 1), new int[] {0, 1});
        improver.session().take(new Seed(Series.R, 0, 1, 0));
        improver.session().take(new Reshape(Series.R, ends, new float[] {atZero, atOne}, 0, 1));
        return improver.score();
    }
}
