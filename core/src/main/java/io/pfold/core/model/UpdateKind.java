package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Update;
import java.util.List;

final class UpdateKind extends StepKind<Update> {
    UpdateKind() {
        super("update", Update.class);
    }

    @Override
    void write(Update step, StepWriter to) {
        to.out.text(step.series());
        to.basis(step.basis()).singles(step.coefficients()).single(step.low()).single(step.high());
    }

    @Override
    Update read(StepReader from) {
        String series = from.in.text();
        Basis basis = from.basis();
        return new Update(series, basis, from.in.singles(basis.size()), from.in.bound(), from.in.bound());
    }

    @Override
    Footprint footprint(Update step) {
        return Footprint.of(List.of(step.series()), step.basis()).alsoReading(step.series());
    }

    @Override
    <V> void trace(Update step, Tracer<V> tracer) {
        V before = tracer.read(Source.series(step.series()));
        V change = tracer.combine(step.basis(), step.coefficients());
        tracer.write(step.series(), tracer.clippedSum(before, change, step.low(), step.high()));
    }
}
