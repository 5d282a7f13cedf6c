package io.pfold.core.model;

import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Project;
import java.util.ArrayList;
import java.util.List;

final class ProjectKind extends StepKind<Project> {
    ProjectKind() {
        super("project", Project.class);
    }

    @Override
    void write(Project step, StepWriter to) {
        to.out.texts(step.series());
        to.basis(step.basis());
        for (float[] coefficients : step.coefficients()) {
            to.out.singles(coefficients);
        }
    }

    @Override
    Project read(StepReader from) {
        List<String> series = from.in.texts();
        from.in.require(series.size() <= StepReader.MOST_SERIES, "a step makes too many series");
        Basis basis = from.basis();
        float[][] coefficients = new float[series.size()][];
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] = from.in.singles(basis.size());
        }
        return new Project(series, basis, coefficients);
    }

    @Override
    Footprint footprint(Project step) {
        return Footprint.of(step.series(), step.basis());
    }

    @Override
    <V> void trace(Project step, Tracer<V> tracer) {
        // All are found before any is written, since the basis may read them.
        List<V> values = new ArrayList<>();
        for (float[] coefficients : step.coefficients()) {
            values.add(tracer.combine(step.basis(), coefficients));
        }
        for (int k = 0; k < values.size(); k++) {
            tracer.write(step.series().get(k), values.get(k));
        }
    }
}
