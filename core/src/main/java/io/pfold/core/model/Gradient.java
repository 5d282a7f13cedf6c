package io.pfold.core.model;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import java.util.ArrayList;
import java.util.List;

/** Differentiates a model at one frame outside the states, in reverse mode: one sweep forwards and one back. */
final class Gradient extends Tracer<Gradient.Node> {
    /** In widths, for the central difference of an envelope, which gives no derivative of its own. */
    private static final double ENVELOPE_STEP = 1e-6;

    /** A number, and its derivatives with respect to the earlier ones from which it came. */
    static final class Node {
        private final double value;
        private final List<Node> inputs;
        private final double[] slopes;
        private double adjoint;

        private Node(double value, List<Node> inputs, double[] slopes) {
            this.value = value;
            this.inputs = inputs;
            this.slopes = slopes;
        }
    }

    private final Plugins plugins;
    /** It starts with the CVs. */
    private final List<Node> tape = new ArrayList<>();

    private Gradient(Plugins plugins) {
        this.plugins = plugins;
    }

    static double[] of(List<Step> steps, String series, float[] cvs, Plugins plugins) {
        Gradient gradient = new Gradient(plugins);
        for (float cv : cvs) {
            gradient.node(cv, List.of());
        }
        gradient.follow(steps);
        gradient.read(Source.series(series)).adjoint = 1;
        for (int k = gradient.tape.size() - 1; k >= 0; k--) {
            Node node = gradient.tape.get(k);
            for (int i = 0; i < node.slopes.length; i++) {
                node.inputs.get(i).adjoint += node.adjoint * node.slopes[i];
            }
        }
        return gradient.tape.stream()
                .limit(cvs.length)
                .mapToDouble(cv -> cv.adjoint)
                .toArray();
    }

    @Override
    protected Node cv(int index) {
        return tape.get(index);
    }

    @Override
    protected Node byState(float inA, float inB, float elsewhere) {
        return node(elsewhere, List.of());
    }

    @Override
    protected Node combine(Basis basis, float[] coefficients) {
        List<Node> rows = rows(basis);
        double sum = 0;
        double[] slopes = new double[rows.size()];
        for (int j = 0; j < coefficients.length; j++) {
            double outer = rows.get(basis.outer()[j]).value;
            double inner = rows.get(basis.inner()[j]).value;
            sum += coefficients[j] * outer * inner;
            slopes[basis.outer()[j]] += coefficients[j] * inner;
            slopes[basis.inner()[j]] += coefficients[j] * outer;
        }
        Node combination = node(sum, rows, slopes);
        Window window = basis.window();
        return window == null ? combination : windowed(combination, window);
    }

    @Override
    protected Node line(Node x, float[] positions, float[] values) {
        int above = 0;
        while (above < values.length && positions[above] <= x.value) {
            above++;
        }
        if (above == 0 || above == values.length) {
            return node(values[Math.max(0, above - 1)], List.of());
        }
        double start = positions[above - 1];
        double slope = ((double) values[above] - values[above - 1]) / (positions[above] - start);
        return node(values[above - 1] + slope * (x.value - start), List.of(x), slope);
    }

    @Override
    protected Node outsideStates(Node value) {
        return value;
    }

    @Override
    protected Node clippedSum(Node value, Node change, float low, float high) {
        double sum = value.value + change.value;
        return sum < low || sum > high
                ? node(sum < low ? low : high, List.of())
                : node(sum, List.of(value, change), 1, 1);
    }

    private List<Node> rows(Basis basis) {
        BasisFamily family = plugins.require(BasisFamily.class, basis.family());
        List<Node> rows = new ArrayList<>(List.of(node(1, List.of())));
        for (Basis.Factor factor : basis.factors()) {
            Variable variable = factor.variable();
            List<Node> source = List.of(read(variable.source()));
            double free = variable.varies() ? (source.get(0).value - variable.centre()) * variable.factor() : 0;
            double x = Math.max(-1, Math.min(1, free));
            float[][] values = new float[factor.degree()][1];
            family.evaluate(new float[] {(float) x}, 1, factor.degree(), values);
            for (int k = 1; k <= factor.degree(); k++) {
                double slope = x == free ? family.derivative(x, k, factor.degree()) * variable.factor() : 0;
                rows.add(node(values[k - 1][0], source, slope));
            }
        }
        return rows;
    }

    private Node windowed(Node sum, Window window) {
        Envelope shape = plugins.require(Envelope.class, window.envelope());
        Node x = read(Source.series(window.series()));
        if (x.value < window.low(shape) || x.value > window.high(shape)) {
            return node(0, List.of());
        }
        double u = (x.value - window.centre()) / window.width();
        double slope = (shape.value(u + ENVELOPE_STEP) - shape.value(u - ENVELOPE_STEP)) / (2 * ENVELOPE_STEP);
        double factor = shape.value(u);
        return node(sum.value * factor, List.of(sum, x), factor, sum.value * slope / window.width());
    }

    private Node node(double value, List<Node> inputs, double... slopes) {
        Node node = new Node(value, inputs, slopes);
        tape.add(node);
        return node;
    }
}
