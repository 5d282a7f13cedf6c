package io.pfold;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Source;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something with a value at each frame, of which a {@link Basis} takes functions. A step scales it to its range.
 */
public final class Variable {
    /** The paper's r(t), which a {@link Solver} improves towards the committor. */
    public static final Variable COMMITTOR = new Variable(Source.series(Series.R));

    /** The re-weighting factors w(t). */
    public static final Variable WEIGHT = new Variable(Source.series(Series.WEIGHT));

    final Source source;

    Variable(Source source) {
        this.source = source;
    }

    /**
     * Names a CV.
     *
     * @param index from 0
     * @return the variable
     */
    public static Variable cv(int index) {
        return new Variable(Source.cv(Objects.checkIndex(index, Integer.MAX_VALUE)));
    }

    /**
     * Names an eigenvector that an earlier step made.
     *
     * @param index from 0, for the slowest
     * @return the variable
     */
    public static Variable mode(int index) {
        return new Variable(Source.series("mode" + (index + 1)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that && source.equals(that.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return source.isCv() ? "cv(" + source.cv() + ")" : source.series();
    }
}
