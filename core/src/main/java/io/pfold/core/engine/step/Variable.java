package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Warp;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A source scaled so that [low, high] becomes [−1, 1]. Values outside are clamped, and a constant becomes 0. */
public record Variable(Source source, float low, float high) implements Serializable {
    private static final float ROOM = 1 << 26;

    /** A series that lies in [0, 1]. */
    public static Variable unit(String series) {
        return new Variable(Source.series(series), 0, 1);
    }

    public boolean varies() {
        return factor() > 0;
    }

    public float centre() {
        return low / 2 + high / 2;
    }

    public float factor() {
        float factor = (float) (2 / ((double) high - low));
        return high > low && Float.isFinite(factor) ? factor : 0;
    }

    /** The same with so much room that it is never clamped. Only its first power is then of any use. */
    public Variable unclamped() {
        float reach = ROOM * (high - low);
        return new Variable(source, centre() - reach, centre() + reach);
    }

    /** A transformed CV in its own unit, over the range in which the warp is not level. Any other as it is. */
    public Variable unwarped() {
        Warp warp = source.warp();
        return warp == null
                ? this
                : new Variable(source.through(null), warp.from()[0], warp.from()[warp.from().length - 1]);
    }

    // Written out for the same reason as in Source.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that
                && source.equals(that.source)
                && Float.compare(low, that.low) == 0
                && Float.compare(high, that.high) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * (31 * source.hashCode() + Float.hashCode(low)) + Float.hashCode(high);
    }
}
