package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model as a list of operations on numbered values, for one frame at a time. It rounds just as the steps do, and running it
 * allocates nothing. One thread uses it.
 */
final class Program extends Tracer<Integer> {
    private interface Operation {
        float run(float[] values);
    }

    private final Plugins plugins;
    private final int cvs;
    private final List<Operation> operations = new ArrayList<>();
    private final float[] values;
    private final int result;

    Program(SavedModel model, String series, Plugins plugins) {
        this.plugins = plugins;
        cvs = model.cvs().size();
        follow(model.steps());
        result = read(Source.series(series));
        values = new float[cvs + operations.size()];
    }

    float run(float[] frame) {
        System.arraycopy(frame, 0, values, 0, cvs);
        for (int k = 0; k < operations.size(); k++) {
            values[cvs + k] = operations.get(k).run(values);
        }
        return values[result];
    }

    @Override
    protected Integer cv(int index) {
        return index;
    }

    @Override
    protected Integer byState(float inA, float inB, float elsewhere) {
        return add(known -> elsewhere);
    }

    @Override
    protected Integer combine(Basis basis, float[] coefficients) {
        Window window = basis.window();
        if (window == null) {
            return add(new Combination(basis, coefficients, known -> 1));
        }
        Envelope shape = plugins.require(Envelope.class, window.envelope());
        int x = read(Source.series(window.series()));
        float[] mask = new float[1];
        return add(new Combination(basis, coefficients, known -> {
            mask[0] = (known[x] - window.centre()) * (1 / window.width());
            shape.values(mask, 1);
            return mask[0];
        }));
    }

    @Override
    Integer line(Knots knots, float[] heights) {
        int x = read(knots.source());
        Axis axis = knots.axis();
        int[] edges = knots.edges();
        return add(known -> {
            int found = Arrays.binarySearch(edges, axis.bin(known[x]));
            int k = Math.max(0, Math.min(edges.length - 2, found < 0 ? -found - 2 : found));
            float width = knots.position(k + 1) - knots.position(k);
            float fraction = Math.max(0, Math.min(1, (known[x] - knots.position(k)) * (width > 0 ? 1 / width : 0)));
            return heights[k] + fraction * (heights[k + 1] - heights[k]);
        });
    }

    @Override
    protected Integer line(Integer of, float[] from, float[] to) {
        int source = of;
        int last = from.length - 1;
        return add(known -> {
            float x = Math.max(from[0], Math.min(from[last], known[source]));
            int k = 0;
            while (k + 1 < last && from[k + 1] <= x) {
                k++;
            }
            return to[k] + (x - from[k]) / (from[k + 1] - from[k]) * (to[k + 1] - to[k]);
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
        return add(known -> Math.max(low, Math.min(high, known[one] + known[other])));
    }

    private int add(Operation operation) {
        operations.add(operation);
        return cvs + operations.size() - 1;
    }

    private final class Combination implements Operation {
        private final BasisFamily family;
        private final Operation envelope;
        private final Variable[] variables;
        private final int[] sources;
        private final int[] outer;
        private final int[] inner;
        private final int[] order;
        private final float[] coefficients;
        private final float[] x = new float[1];

        /** The functions of each variable; and the same arrays in one list, after the constant. */
        private final float[][][] byVariable;

        private final float[][] rows;

        Combination(Basis basis, float[] coefficients, Operation envelope) {
            this.coefficients = coefficients;
            this.envelope = envelope;
            family = plugins.require(BasisFamily.class, basis.family());
            outer = basis.outer();
            inner = basis.inner();
            order = IntStream.range(0, outer.length)
                    .boxed()
                    .sorted(Comparator.comparingInt(j -> basis.outer()[j]))
                    .mapToInt(j -> j)
                    .toArray();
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
        public float run(float[] known) {
            float mask = envelope.run(known);
            if (mask == 0) {
                return 0;
            }
            for (int v = 0; v < variables.length; v++) {
                x[0] = Math.max(-1, Math.min(1, (known[sources[v]] - variables[v].centre()) * variables[v].factor()));
                family.evaluate(x, 1, byVariable[v].length, byVariable[v]);
            }
            float sum = 0;
            float part = 0;
            for (int k = 0; k < order.length; k++) {
                int j = order[k];
                part += coefficients[j] * rows[inner[j]][0];
                if (k + 1 == order.length || outer[order[k + 1]] != outer[j]) {
                    sum += rows[outer[j]][0] * mask * part;
                    part = 0;
                }
            }
            return sum;
        }
    }
}
