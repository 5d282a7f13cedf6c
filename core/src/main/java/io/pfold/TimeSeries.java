package io.pfold;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.flow.data.Given;

/**
 * One number for each frame, in the order of the input, that was made outside pfold: a coordinate, say, or weights.
 */
public final class TimeSeries {
    final Given given;

    private TimeSeries(Given given) {
        this.given = given;
    }

    /**
     * Copies an array.
     *
     * @param values the numbers
     * @return the series
     */
    public static TimeSeries of(float[] values) {
        return new TimeSeries(new Given(values.clone(), "an array"));
    }

    /**
     * Names a file, which is streamed when it is needed. It may have any shape, and is read row by row.
     *
     * @param source a file, a pattern or an {@code @list}
     * @return the series
     */
    public static TimeSeries file(String source) {
        return new TimeSeries(new Given(null, source));
    }

    /**
     * Takes the values of an observable.
     *
     * @param name as given to {@link TrajectoryFiles#withObservable}
     * @return the series
     */
    public static TimeSeries observable(String name) {
        return new TimeSeries(new Given(null, Series.OBSERVED + name));
    }

    @Override
    public String toString() {
        return "TimeSeries[" + given.source() + "]";
    }
}
