package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** A model as a list of operations on numbered values, for one frame at a time. Running it allocates nothing. One thread uses it. */
final class Program extends Tracer<Integer> {
    private final Plugins plugins;
    private final int cvs;
    private final DoubleSupplier[] operations;
    private final List<DoubleSupplier> traced = new ArrayList<>();
    private final double[] values;
    private final int result;

    Program(SavedModel model, String series, Plugins plugins) {
        this.plugins = plugins;
        cvs = model.cvs().size();
        follow(model.steps());
        result = read(Source.series(series));
        operations = traced.toArray(DoubleSupplier[]::new);
        values = new double[cvs + operations.length];
    }

    float run(float[] frame) {
        for (int c = 0; c < cvs; c++) {
            values[c] = frame[c];
        }
        for (int k = 0; k < operations.length; k++) {
            // Series have single precision in a fit too.
            values[cvs + k] = (float) operations[k].getAsDouble();
        }
        return (float) values[result];
    }

    @Override
    protected Integer cv(int index) {
        return index;
    }

    @Override
    protected Integer byState(float inA, float inB, float elsewhere) {
        return add(() -> elsewhere);
    }

    @Override
    protected Integer combine(Basis basis, float[] coefficients) {
        Combination sum = new Combination(basis, coefficients);
        Window window = basis.window();
        if (window == null) {
            return add(sum);
        }
        Envelope shape = plugins.require(Envelope.class, window.envelope());
        int x = read(Source.series(window.series()));
        float low = window.low(shape);
        float high = window.high(shape);
        return add(() -> value(x) < low || value(x) > high
                ? 0
                : sum.getAsDouble() * shape.value((value(x) - window.centre()) / window.width()));
    }

    @Override
    protected Integer line(Integer of, float[] positions, float[] heights) {
        int x = of;
        return add(() -> {
            int above = 0;
            while (above < heights.length && positions[above] <= value(x)) {
                above++;
            }
            if (above == 0 || above == heights.length) {
                return heights[Math.max(0, above - 1)];
            }
            double start = positions[above - 1];
            return heights[above - 1]
                    + ((double) heights[above] - heights[above - 1]) * (value(x) - start) / (positions[above] - start);
        });
    }

    @Override
    protected Integer outsideStates(Integer value) {
        return value;
    }

    @Override
    protected Integer clippedSum(Integer value, Integer change, float low, float high) {
        int one = value;
        int other = change;
        return add(() -> Math.max(low, Math.min(high, value(one) + value(other))));
    }

    private double value(int number) {
        return values[number];
    }

    private int add(DoubleSupplier operation) {
        traced.add(operation);
        return cvs + traced.size() - 1;
    }

    private final class Combination implements DoubleSupplier {
        private final BasisFamily family;
        private final Variable[] variables;
        private final int[] sources;
        private final int[] outer;
        private final int[] inner;
        private final float[] coefficients;
        private final float[] x = new float[1];

        /** The functions of each variable; and the same arrays in one list, after the constant. */
        private final float[][][] byVariable;

        private final float[][] rows;

        Combination(Basis basis, float[] coefficients) {
            this.coefficients = coefficients;
            family = plugins.require(BasisFamily.class, basis.family());
            outer = basis.outer();
            inner = basis.inner();
            variables = basis.factors().stream().map(Basis.Factor::variable).toArray(Variable[]::new);
            sources = Stream.of(variables)
                    .mapToInt(variable -> read(variable.source()))
                    .toArray();
            byVariable = basis.factors().stream()
                    .map(factor -> new float[factor.degree()][1])
                    .toArray(float[][][]::new);
            rows = Stream.concat(
                            Stream.<float[]>of(new float[] {1}),
                            Stream.of(byVariable).flatMap(Stream::of))
                    .toArray(float[][]::new);
        }

        @Override
        public double getAsDouble() {
            for (int v = 0; v < variables.length; v++) {
                Variable variable = variables[v];
                x[0] = variable.varies()
                        ? Math.max(-1, Math.min(1, ((float) value(sources[v]) - variable.centre()) * variable.factor()))
                        : 0;
                family.evaluate(x, 1, byVariable[v].length, byVariable[v]);
            }
            double sum = 0;
            for (int j = 0; j < coefficients.length; j++) {
                sum += (double) coefficients[j] * rows[outer[j]][0] * rows[inner[j]][0];
            }
            return sum;
        }
    }
}
