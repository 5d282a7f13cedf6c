package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Reshape;

final class ReshapeKind extends StepKind<Reshape> {
    ReshapeKind() {
        super("reshape", Reshape.class);
    }

    @Override
    void write(Reshape step, StepWriter to) {
        to.out.text(step.series());
        to.knots(step.knots()).singles(step.changes()).single(step.low()).single(step.high());
    }

    @Override
    Reshape read(StepReader from) {
        String series = from.in.text();
        Knots knots = from.knots();
        return new Reshape(series, knots, from.in.singles(knots.size()), from.in.bound(), from.in.bound());
    }

    @Override
    Footprint footprint(Reshape step) {
        return Footprint.of(step.series(), step.knots()).alsoReading(step.series());
    }

    @Override
    <V> void trace(Reshape step, Tracer<V> tracer) {
        V before = tracer.read(Source.series(step.series()));
        V change = tracer.outsideStates(tracer.line(step.knots(), step.changes()));
        tracer.write(step.series(), tracer.clippedSum(before, change, step.low(), step.high()));
    }
}
