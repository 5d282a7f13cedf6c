package io.pfold.core.model;

import io.pfold.core.engine.step.Absorb;
import java.util.List;

final class AbsorbKind extends StepKind<Absorb> {
    AbsorbKind() {
        super("absorb", Absorb.class);
    }

    @Override
    void write(Absorb step, StepWriter to) {
        to.out.text(step.series());
    }

    @Override
    Absorb read(StepReader from) {
        return new Absorb(from.in.text());
    }

    @Override
    Footprint footprint(Absorb step) {
        return new Footprint(List.of(), List.of(step.series()), List.of(), null);
    }

    /** A traced frame is never in B: a gradient is taken outside the states, and such a model has no condition for B. */
    @Override
    <V> void trace(Absorb step, Tracer<V> tracer) {
        tracer.write(step.series(), tracer.byState(0, 0, 0));
    }
}
