package io.pfold.core.fit;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Form.Side;
import io.pfold.core.engine.sums.Form.Target;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairing.Rule;
import io.pfold.core.engine.sums.PathWeights;

/**
 * The equations that improve a series, on which pairs, and within which bounds.
 *
 * @param family the basis family's name
 */
public record Problem(Form form, Pairing pairing, float low, float high, String family) {
    public static final int FOLDS = 4; // More choose the ridge better, and cost a solve each.

    /** The problem of the settings' goal. */
    public static Problem of(FitSettings settings, Extent extent) {
        Problem committor = committor(settings, extent);
        if (settings.goal() == Goal.COMMITTOR) {
            return committor;
        }
        return new Problem(
                new Form(Side.START, Side.DROP, Target.CHANGE_PLUS_TIME, Series.R, null),
                committor.pairing().with(Rule.STOPPED),
                0,
                Float.POSITIVE_INFINITY,
                settings.basis());
    }

    public static Problem committor(FitSettings settings, Extent extent) {
        return committor(
                settings, extent, Series.R, Holdout.of(settings.holdout(), extent.trajectories(), settings.seed()));
    }

    /** The same in another series, with another holdout. */
    public static Problem committor(FitSettings settings, Extent extent, String series, Holdout holdout) {
        // Weighted pairs of a biased run stand for unbiased ones only in Δr², and not in the mean step from a frame.
        boolean equilibrium = settings.biased() || settings.equations() == FitSettings.EquationSet.NPQ;
        Side left = equilibrium ? Side.DROP : Side.START;
        Side right = settings.equations() == FitSettings.EquationSet.CAUTIOUS ? Side.START : Side.DROP;
        Rule rule = equilibrium ? Rule.SEGMENTS : Rule.STOPPED;
        return new Problem(
                new Form(left, right, Target.CHANGE, series, settings.biased() ? PathWeights.SERIES : null),
                new Pairing(settings.lag(), rule, Folds.coarse(FOLDS, extent, holdout)),
                0,
                1,
                settings.basis());
    }

    public String series() {
        return form.series();
    }

    public Folds folds() {
        return pairing.folds();
    }
}
