package io.pfold;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Window;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.SingleSteps;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions of one step of a {@link Solver}. It always holds the constant, and is immutable. */
public final class Basis {
    private static final int MOST_DEGREE = 64;

    final SingleSteps.Shape shape;

    private Basis(SingleSteps.Shape shape) {
        this.shape = shape;
    }

    /**
     * Takes the polynomials of one variable.
     *
     * @param degree the highest, up to 64
     * @param x the variable
     * @return the basis
     */
    public static Basis of(int degree, Variable x) {
        return of(degree, List.of(x.source));
    }

    /**
     * Takes the polynomials of two variables.
     *
     * @param degree the highest total, up to 64
     * @param x one variable
     * @param y the other
     * @return the basis
     */
    public static Basis of(int degree, Variable x, Variable y) {
        return of(degree, List.of(x.source, y.source));
    }

    /**
     * Adds more functions.
     *
     * @param other the basis that has them; its family and envelope are not used
     * @return the larger basis
     */
    public Basis plus(Basis other) {
        return new Basis(new SingleSteps.Shape(
                Stream.concat(shape.terms().stream(), other.shape.terms().stream())
                        .toList(),
                shape.family(),
                shape.window()));
    }

    /**
     * Takes other functions in place of Chebyshev polynomials.
     *
     * @param family a plugin that the trajectories' resources have
     * @return a copy that differs in this alone
     */
    public Basis withFamily(BasisFamily family) {
        Plugins.installed().with(family);
        return new Basis(new SingleSteps.Shape(shape.terms(), family.name(), shape.window()));
    }

    /**
     * Focuses on a region of the committor r, as the paper does: every function gets the factor exp(−|r − centre| /
     * width).
     *
     * @param centre where the region lies
     * @param width how wide it is
     * @return a copy that differs in this alone
     */
    public Basis near(double centre, double width) {
        return near(centre, width, FitSettings.DEFAULTS.envelope());
    }

    /**
     * Multiplies the functions by another envelope.
     *
     * @param centre as for {@link #near(double, double)}
     * @param width likewise
     * @param envelope one that is installed, or registered with {@link Resources#withPlugin}
     * @return the basis
     */
    public Basis near(double centre, double width, Envelope envelope) {
        Plugins.installed().with(envelope);
        return near(centre, width, envelope.name());
    }

    private Basis near(double centre, double width, String envelope) {
        if (!(centre >= 0 && centre <= 1 && width > 0 && Double.isFinite(width))) {
            throw new InputException("The envelope has the centre " + centre + " and the width " + width
                    + ". Give a centre from 0 to 1 and a positive width.");
        }
        Window window = new Window(envelope, Series.R, (float) centre, (float) (centre > 0.5 ? -width : width));
        return new Basis(new SingleSteps.Shape(shape.terms(), shape.family(), window));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Basis that && shape.equals(that.shape);
    }

    @Override
    public int hashCode() {
        return shape.hashCode();
    }

    @Override
    public String toString() {
        return "Basis" + shape.terms();
    }

    private static Basis of(int degree, List<Source> sources) {
        if (degree < 1 || degree > MOST_DEGREE) {
            throw new InputException("The degree is " + degree + ". Give one from 1 to " + MOST_DEGREE + ".");
        }
        return new Basis(new SingleSteps.Shape(
                List.of(new SingleSteps.Term(sources, degree)), FitSettings.DEFAULTS.basis(), null));
    }
}
