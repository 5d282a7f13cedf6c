package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Writes the parts that steps share, giving each CV its number in the file. */
final class StepWriter {
    final Encoder out;
    private final IntUnaryOperator cvNumber;

    StepWriter(Encoder out, IntUnaryOperator cvNumber) {
        this.out = out;
        this.cvNumber = cvNumber;
    }

    void steps(List<Step> steps) {
        out.count(steps.size());
        for (Step step : steps) {
            write(StepKinds.of(step), step);
        }
    }

    Encoder source(Source source) {
        Warp warp = source.warp();
        if (!source.isCv()) {
            return out.count(StepReader.SERIES).text(source.series());
        }
        out.count(warp == null ? StepReader.CV : StepReader.WARPED_CV).count(cvNumber.applyAsInt(source.cv()));
        return warp == null
                ? out
                : out.count(warp.from().length).singles(warp.from()).singles(warp.to());
    }

    Encoder basis(Basis basis) {
        out.text(basis.family()).count(basis.factors().size());
        for (Basis.Factor factor : basis.factors()) {
            Variable variable = factor.variable();
            source(variable.source())
                    .single(variable.low())
                    .single(variable.high())
                    .count(factor.degree());
        }
        Window window = basis.window();
        out.counts(basis.outer()).counts(basis.inner()).flag(window != null);
        if (window != null) {
            out.text(window.envelope())
                    .text(window.series())
                    .single(window.centre())
                    .single(window.width());
        }
        return out.flag(basis.zeroInStates());
    }

    Encoder knots(Knots knots) {
        source(knots.source());
        if (knots.axis() instanceof Axis.Even even) {
            out.text(StepReader.EVEN).single(even.low()).single(even.high()).count(even.bins());
        } else if (knots.axis() instanceof Axis.Squeezed) {
            out.text(StepReader.SQUEEZED);
        } else {
            throw new IllegalArgumentException("The model format has no axis like " + knots.axis());
        }
        return out.counts(knots.edges());
    }

    private <S extends Step> void write(StepKind<S> kind, Step step) {
        out.text(kind.name());
        kind.write(kind.type().cast(step), this);
    }
}
