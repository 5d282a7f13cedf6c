package io.pfold.core.model;

import io.pfold.core.engine.shard.Step;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The types of step that a model can hold. */
final class StepKinds {
    static final List<StepKind<?>> ALL = List.of(
            new UpdateKind(),
            new ReshapeKind(),
            new ProjectKind(),
            new InterpolateKind(),
            new SeedKind(),
            new CopyKind(),
            new AbsorbKind(),
            new DelayKind());

    private StepKinds() {}

    static StepKind<?> of(Step step) {
        for (StepKind<?> kind : ALL) {
            if (kind.type().isInstance(step)) {
                return kind;
            }
        }
        throw new IllegalArgumentException(
                "The model format has no step like " + step.getClass().getName());
    }

    static Footprint footprint(Step step) {
        return footprint(of(step), step);
    }

    static <S extends Step, V> void trace(StepKind<S> kind, Step step, Tracer<V> tracer) {
        kind.requireFramewise();
        kind.trace(kind.type().cast(step), tracer);
    }

    /** The same steps with other numbers for their CVs. The trip through bytes serves every type alike. */
    static List<Step> renumber(List<Step> steps, IntUnaryOperator cvNumber) {
        Encoder out = new Encoder();
        new StepWriter(out, cvNumber).steps(steps);
        Decoder in = new Decoder(ByteBuffer.wrap(out.toBytes()), "The fitted model");
        return new StepReader(in, Integer.MAX_VALUE).steps(List.of());
    }

    private static <S extends Step> Footprint footprint(StepKind<S> kind, Step step) {
        return kind.footprint(kind.type().cast(step));
    }
}
