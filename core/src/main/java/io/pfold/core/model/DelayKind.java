package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Delay;
import java.util.ArrayList;
import java.util.List;

final class DelayKind extends StepKind<Delay> {
    DelayKind() {
        super("history", Delay.class);
    }

    @Override
    void write(Delay step, StepWriter to) {
        to.out.texts(step.series());
        step.sources().forEach(to::source);
        to.out.count(step.frames());
    }

    @Override
    Delay read(StepReader from) {
        List<String> series = from.in.texts();
        from.in.require(series.size() <= StepReader.MOST_SERIES, "a history has too many series");
        List<Source> sources = new ArrayList<>();
        while (sources.size() < series.size()) {
            sources.add(from.source());
        }
        return new Delay(series, List.copyOf(sources), from.in.count("a delay", 1, Delay.LONGEST));
    }

    @Override
    Footprint footprint(Delay step) {
        return new Footprint(step.sources(), step.series(), List.of(), null);
    }

    @Override
    boolean needsTrajectories() {
        return true;
    }

    @Override
    <V> void trace(Delay step, Tracer<V> tracer) {
        requireFramewise();
    }
}
