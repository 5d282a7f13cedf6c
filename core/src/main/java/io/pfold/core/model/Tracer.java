package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The operations of which steps are made, on one frame. The gradient and the PLUMED export each give them a meaning.
 *
 * @param <V> what stands for a number
 */
public abstract class Tracer<V> {
    private final Map<String, V> series = new HashMap<>();

    /** Follows a model's steps, after which {@link #read} gives its outputs. */
    public final void follow(List<Step> steps) {
        for (Step step : steps) {
            StepKinds.trace(StepKinds.of(step), step, this);
        }
    }

    public final V read(Source source) {
        V value = source.isCv() ? cv(source.cv()) : Objects.requireNonNull(series.get(source.series()));
        Warp warp = source.warp();
        return warp == null ? value : line(value, warp.from(), warp.to());
    }

    final void write(String name, V value) {
        series.put(name, value);
    }

    protected abstract V cv(int index);

    protected abstract V byState(float inA, float inB, float elsewhere);

    /** Σ α(j) f(j). */
    protected abstract V combine(Basis basis, float[] coefficients);

    V line(Knots knots, float[] values) {
        float[] positions = new float[knots.size()];
        for (int k = 0; k < positions.length; k++) {
            positions[k] = knots.position(k);
        }
        return line(read(knots.source()), positions, values);
    }

    /** The broken line through the values at the positions, level beyond the ends. */
    protected abstract V line(V x, float[] positions, float[] values);

    /** The value outside A and B, and zero in them. */
    protected abstract V outsideStates(V value);

    protected abstract V clippedSum(V value, V change, float low, float high);
}
