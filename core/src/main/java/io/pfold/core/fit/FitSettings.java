package io.pfold.core.fit;

import io.pfold.core.step.Delay;
import io.pfold.spi.InputException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to fit.
 *
 * @param recipe {@code auto} or {@code paper}
 * @param equations {@code npneq}, {@code npq} (for equilibrium data only) or {@code cautious}
 * @param iterations the most to run, or 0 for the recipe's own limit
 * @param holdout the fraction of the trajectories to leave out
 * @param basis the basis family's name
 * @param envelope the envelope's name
 * @param history the longest delay in frames, or 0 for none
 */
public record FitSettings(
        String recipe,
        String equations,
        int lag,
        int iterations,
        double holdout,
        long seed,
        String basis,
        String envelope,
        Goal goal,
        int history)
        implements Serializable {
    public static final FitSettings DEFAULTS = new FitSettings("auto", "npneq", 1, 0, 0, 1, "chebyshev", "exponential");

    /** The longest lag, in frames. */
    public static final int MOST_LAG = 1_000_000;

    public FitSettings {
        requireOneOf("recipe", recipe, List.of("auto", "paper"));
        requireOneOf("set of equations", equations, List.of("npneq", "npq", "cautious"));
        requireLimits(lag, iterations);
        if (!(holdout >= 0 && holdout < 1)) {
            throw new InputException("The holdout fraction is " + holdout + ". Choose one from 0 up to, not with, 1.");
        }
        if (history < 0 || history > Delay.LONGEST) {
            throw new InputException("The history is " + history + " frames. Choose one from 0 to " + Delay.LONGEST
                    + "; for a longer time, add a stride.");
        }
        if (history > 0 && !recipe.equals("auto")) {
            throw new InputException("The paper's recipe takes no history. Use the default recipe.");
        }
        if (history > 0 && equations.equals("npq")) {
            throw new InputException("The npq equations need a coordinate that is the same when time runs backwards,"
                    + " and one with a history is not. Use npneq.");
        }
    }

    /** A committor without a history. */
    public FitSettings(
            String recipe,
            String equations,
            int lag,
            int iterations,
            double holdout,
            long seed,
            String basis,
            String envelope) {
        this(recipe, equations, lag, iterations, holdout, seed, basis, envelope, Goal.COMMITTOR, 0);
    }

    /** The equations that were asked for, or else those that suit the data. */
    public static String equationsFor(@Nullable String asked, boolean equilibrium) {
        if (asked != null) {
            return asked;
        }
        return equilibrium ? "npq" : DEFAULTS.equations;
    }

    public FitSettings withLag(int other) {
        return new FitSettings(recipe, equations, other, iterations, holdout, seed, basis, envelope, goal, history);
    }

    public FitSettings withSeed(long other) {
        return new FitSettings(recipe, equations, lag, iterations, holdout, other, basis, envelope, goal, history);
    }

    public static void requireLimits(int lag, int iterations) {
        if (lag < 1 || lag > MOST_LAG) {
            throw new InputException("The lag is " + lag + " frames. Choose one from 1 to " + MOST_LAG + ".");
        }
        if (iterations < 0) {
            throw new InputException("The number of iterations is " + iterations + ". Choose a positive one.");
        }
    }

    public static void requireOneOf(String what, String name, List<String> known) {
        if (!known.contains(name)) {
            throw new InputException(
                    "There is no " + what + " named '" + name + "'. Choose one of: " + String.join(", ", known) + ".");
        }
    }
}
