package io.pfold.core.model;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Copy;
import java.util.List;

final class CopyKind extends StepKind<Copy> {
    CopyKind() {
        super("copy", Copy.class);
    }

    @Override
    void write(Copy step, StepWriter to) {
        to.out.text(step.series()).text(step.original());
    }

    @Override
    Copy read(StepReader from) {
        Copy step = new Copy(from.in.text(), from.in.text());
        from.in.require(!step.original().equals(Series.STATE), "a step copies the states");
        return step;
    }

    @Override
    Footprint footprint(Copy step) {
        return new Footprint(List.of(Source.series(step.original())), List.of(step.series()), List.of(), null);
    }

    @Override
    <V> void trace(Copy step, Tracer<V> tracer) {
        tracer.write(step.series(), tracer.read(Source.series(step.original())));
    }
}
