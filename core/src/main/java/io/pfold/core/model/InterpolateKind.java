package io.pfold.core.model;

import io.pfold.core.engine.step.Interpolate;
import io.pfold.core.engine.step.Knots;

final class InterpolateKind extends StepKind<Interpolate> {
    InterpolateKind() {
        super("interpolate", Interpolate.class);
    }

    @Override
    void write(Interpolate step, StepWriter to) {
        to.out.text(step.series());
        to.knots(step.knots()).singles(step.values());
    }

    @Override
    Interpolate read(StepReader from) {
        String series = from.in.text();
        Knots knots = from.knots();
        return new Interpolate(series, knots, from.in.singles(knots.size()));
    }

    @Override
    Footprint footprint(Interpolate step) {
        return Footprint.of(step.series(), step.knots());
    }

    @Override
    <V> void trace(Interpolate step, Tracer<V> tracer) {
        tracer.write(step.series(), tracer.line(step.knots(), step.values()));
    }
}
