package io.pfold.core.fit;

import io.pfold.core.engine.step.Delay;
import io.pfold.spi.InputException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to fit, for every goal. It is immutable, and checked whenever it is changed. */
public final class FitSettings {
    public static final FitSettings DEFAULTS = new FitSettings(new Draft());

    /** The longest lag, in frames. */
    public static final int MOST_LAG = 1_000_000;

    public enum RecipeName {
        AUTO,
        PAPER
    }

    /** The paper's Eq. 12, Eq. 6 and Eq. 11. */
    public enum EquationSet {
        NPNEQ,
        NPQ,
        CAUTIOUS
    }

    /** Settings while they are being changed. */
    public static final class Draft implements Cloneable {
        public Goal goal = Goal.COMMITTOR;
        public RecipeName recipe = RecipeName.AUTO;
        /** Null for those that suit the data. */
        public @Nullable EquationSet equations;

        public int lag = 1;
        public boolean lagGiven;

        /** Whether the frames have the series that undoes a bias, under which the pairs are then weighed. */
        public boolean biased;

        /** The most to run, or 0 for the recipe's own limit. */
        public int iterations;
        /** The fraction of the trajectories to leave out. */
        public double holdout;

        public long seed = 1;
        public String basis = "chebyshev";
        public String envelope = "exponential";
        /** The longest delay in frames, or 0 for none. */
        public int history;

        /** The time between frames; null for that of the data. */
        public @Nullable Double dt;

        private Draft() {}

        public void chooseLag(int frames) {
            lag = frames;
            lagGiven = true;
        }

        private Draft copy() {
            try {
                return (Draft) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Draft values;

    private FitSettings(Draft values) {
        this.values = values;
        checkNames();
        checkNumbers();
    }

    /** A changed copy. */
    public FitSettings with(Consumer<Draft> change) {
        Draft draft = values.copy();
        change.accept(draft);
        return new FitSettings(draft);
    }

    /** With the equations for data in equilibrium, if they are and no others were asked for. */
    public FitSettings suiting(boolean equilibrium) {
        return equilibrium && values.equations == null && history() == 0
                ? with(draft -> draft.equations = EquationSet.NPQ)
                : this;
    }

    public EquationSet equations() {
        return Objects.requireNonNullElse(values.equations, EquationSet.NPNEQ);
    }

    /** The time between frames, or 1 if none is set. */
    public double dt() {
        return Objects.requireNonNullElse(values.dt, 1.0);
    }

    public boolean hasDt() {
        return values.dt != null;
    }

    public Goal goal() {
        return values.goal;
    }

    public RecipeName recipe() {
        return values.recipe;
    }

    public int lag() {
        return values.lag;
    }

    /** Whether the user chose the lag, which pfold then keeps to. */
    public boolean lagGiven() {
        return values.lagGiven;
    }

    public boolean biased() {
        return values.biased;
    }

    public int iterations() {
        return values.iterations;
    }

    public double holdout() {
        return values.holdout;
    }

    public long seed() {
        return values.seed;
    }

    public String basis() {
        return values.basis;
    }

    public String envelope() {
        return values.envelope;
    }

    public int history() {
        return values.history;
    }

    public static void requireLag(int lag) {
        if (lag < 1 || lag > MOST_LAG) {
            throw new InputException("withLag() is " + lag + ". Give a number of frames from 1 to " + MOST_LAG
                    + "; for a longer time, add withStride().");
        }
    }

    private void checkNames() {
        if (biased() && (history() > 0 || values.equations != null || recipe() != RecipeName.AUTO)) {
            throw new InputException(
                    "A biased run has equations of its own. Leave out withHistory(), withRecipe() and withEquations().");
        }
        if (history() > 0 && recipe() != RecipeName.AUTO) {
            throw new InputException("The paper's recipe takes no history. Use the default recipe.");
        }
        if (history() > 0 && equations() == EquationSet.NPQ) {
            throw new InputException("The npq equations need a coordinate that is the same when time runs backwards,"
                    + " and one with a history is not. Use npneq.");
        }
    }

    private void checkNumbers() {
        requireLag(lag());
        if (iterations() < 0) {
            throw new InputException("The number of iterations is " + iterations() + ". Choose a positive one.");
        }
        if (!(holdout() >= 0 && holdout() < 1)) {
            throw new InputException(
                    "The holdout fraction is " + holdout() + ". Choose one from 0 up to, not with, 1.");
        }
        if (history() < 0 || history() > Delay.LONGEST) {
            throw new InputException("The history is " + history() + " frames. Choose one from 0 to " + Delay.LONGEST
                    + "; for a longer time, add a stride.");
        }

        if (!(dt() > 0 && Double.isFinite(dt()))) {
            throw new InputException("The time between frames is " + dt() + ". Give a positive number.");
        }
    }
}
