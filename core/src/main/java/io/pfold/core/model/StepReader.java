package io.pfold.core.model;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads what a {@link StepWriter} wrote, and refuses steps that could not be applied. */
final class StepReader {
    static final String EVEN = "even";
    static final String SQUEEZED = "squeezed";
    static final int SERIES = 0;
    static final int CV = 1;
    static final int WARPED_CV = 2;
    static final int MOST_SERIES = 1024;

    private static final int MOST_ROWS = 1 << 14;
    private static final int MOST_FUNCTIONS = 1 << 16;
    private static final int MOST_BINS = 1 << 20;

    final Decoder in;
    private final int cvs;

    StepReader(Decoder in, int cvs) {
        this.in = in;
        this.cvs = cvs;
    }

    /** Reads steps that need no series but the states and each other's, and that leave all of {@code results}. */
    List<Step> steps(List<String> results) {
        Set<String> made = new HashSet<>(Set.of(Series.STATE));
        List<Step> steps = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            Step step = step();
            Footprint footprint = StepKinds.footprint(step);
            for (Source source : footprint.reads()) {
                in.require(source.isCv() || made.contains(source.series()), "a series is read before it is made");
            }
            made.addAll(footprint.writes());
            in.require(!footprint.writes().contains(Series.STATE), "a step changes the states");
            in.require(made.size() <= MOST_SERIES, "there are over " + MOST_SERIES + " series");
            steps.add(step);
        }
        in.require(made.containsAll(results), "no step makes an output");
        return List.copyOf(steps);
    }

    Step step() {
        String name = in.text();
        for (StepKind<?> kind : StepKinds.ALL) {
            if (kind.name().equals(name)) {
                return kind.read(this);
            }
        }
        throw in.tooNew("it has a step of the unknown type '" + name + "'");
    }

    Source source() {
        int kind = in.count("the kind of a source", SERIES, WARPED_CV);
        if (kind == SERIES) {
            return Source.series(in.text());
        }
        Source cv = Source.cv(in.count("the number of a CV", 0, cvs - 1));
        return kind == CV ? cv : cv.through(warp());
    }

    private Warp warp() {
        int points = in.count("the number of points", 2, MOST_ROWS);
        float[] from = in.singles(points);
        for (int k = 1; k < points; k++) {
            in.require(from[k - 1] < from[k], "points are out of order");
        }
        return new Warp(from, in.singles(points));
    }

    Basis basis() {
        String family = in.text();
        List<Basis.Factor> factors = new ArrayList<>();
        int rows = 1;
        for (int left = in.count(); left > 0; left--) {
            Variable variable = new Variable(source(), in.bound(), in.bound());
            int degree = in.count("a degree", 1, MOST_ROWS - rows);
            factors.add(new Basis.Factor(variable, degree));
            rows += degree;
        }
        int[] outer = in.counts("a row", rows - 1);
        int[] inner = in.counts("a row", rows - 1);
        in.require(outer.length == inner.length && outer.length <= MOST_FUNCTIONS, "a basis has a wrong size");
        Window window = in.flag() ? new Window(in.text(), in.text(), in.single(), in.single()) : null;
        return new Basis(family, List.copyOf(factors), outer, inner, window, in.flag());
    }

    Knots knots() {
        Source source = source();
        String name = in.text();
        Axis axis = switch (name) {
            case EVEN -> new Axis.Even(in.single(), in.single(), in.count("the number of bins", 1, MOST_BINS));
            case SQUEEZED -> new Axis.Squeezed();
            default -> throw in.tooNew("it has an axis of the unknown type '" + name + "'");
        };
        int[] edges = in.counts("an edge", axis.bins());
        in.require(edges.length >= 2, "there are fewer than two knots");
        for (int k = 1; k < edges.length; k++) {
            in.require(edges[k - 1] < edges[k], "knots are out of order");
        }
        return new Knots(source, axis, edges);
    }
}
