package io.pfold.core.model;

import io.pfold.core.engine.step.Seed;
import java.util.List;

final class SeedKind extends StepKind<Seed> {
    SeedKind() {
        super("seed", Seed.class);
    }

    @Override
    void write(Seed step, StepWriter to) {
        to.out.text(step.series()).single(step.inA()).single(step.inB()).single(step.elsewhere());
    }

    @Override
    Seed read(StepReader from) {
        return new Seed(from.in.text(), from.in.single(), from.in.single(), from.in.single());
    }

    @Override
    Footprint footprint(Seed step) {
        return new Footprint(List.of(), List.of(step.series()), List.of(), null);
    }

    @Override
    <V> void trace(Seed step, Tracer<V> tracer) {
        tracer.write(step.series(), tracer.byState(step.inA(), step.inB(), step.elsewhere()));
    }
}
