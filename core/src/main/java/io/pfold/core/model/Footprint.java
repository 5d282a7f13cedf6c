package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a step touches.
 *
 * @param reads the CVs and series that it reads, the states aside
 * @param writes the series that it replaces; one that it only changes is read as well
 * @param ranges the limits to which it clamps what it reads
 * @param basis its basis, which names plugins, if it has one
 */
record Footprint(
        List<Source> reads,
        List<String> writes,
        List<Variable> ranges,
        @Nullable Basis basis) {
    static Footprint of(List<String> writes, Basis basis) {
        List<Source> reads = new ArrayList<>();
        List<Variable> ranges = new ArrayList<>();
        for (Basis.Factor factor : basis.factors()) {
            reads.add(factor.variable().source());
            ranges.add(factor.variable().unwarped());
        }
        Window window = basis.window();
        if (window != null) {
            reads.add(Source.series(window.series()));
        }
        return new Footprint(reads, writes, ranges, basis);
    }

    static Footprint of(String written, Knots knots) {
        Axis axis = knots.axis();
        Variable range = new Variable(knots.source(), axis.edge(0), axis.edge(axis.bins()));
        return new Footprint(List.of(knots.source()), List.of(written), List.of(range), null);
    }

    Footprint alsoReading(String series) {
        List<Source> all = new ArrayList<>(reads);
        all.add(Source.series(series));
        return new Footprint(all, writes, ranges, basis);
    }
}
