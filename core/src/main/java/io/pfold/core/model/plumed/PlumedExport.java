package io.pfold.core.model.plumed;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.model.SavedModel;
import io.pfold.core.model.Tracer;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a model as PLUMED input. It traces the steps with formulas in place of numbers. */
public final class PlumedExport extends Tracer<String> {
    /**
     * An input file.
     *
     * @param given the values that must be defined before it, which were the columns of a table
     * @param paths through its actions
     */
    public record Result(String text, int actions, List<String> given, double paths) {}

    /** PLUMED walks about this many paths in five seconds. */
    public static final double MOST_PATHS = 4e7;

    private final Script script = new Script();
    private final SavedModel model;
    private final Plugins plugins;
    private final Expressions expressions;
    /** Each result's label, with its series. */
    private final Map<String, String> results = new LinkedHashMap<>();
    /** Values that are 1 in A and in B, as far as the states are known. */
    private final List<String> states = new ArrayList<>();

    private final Set<String> cvValues = new HashSet<>();
    /**
     * The values that steps have left. All that a step does with one goes into a single action, since PLUMED walks every
     * path through the actions, and with two ways through each step their number would double each time.
     */
    private final Set<String> updated = new HashSet<>();

    /** What the formulas of the series consist of. */
    private final Map<String, Products> sums = new HashMap<>();

    private PlumedExport(SavedModel model, Plugins plugins) {
        this.model = model;
        this.plugins = plugins;
        for (SavedModel.Output output : model.outputs()) {
            List<String> series = output.series();
            for (int k = 0; k < series.size(); k++) {
                results.put(series.size() == 1 ? output.name() : output.name() + (k + 1), series.get(k));
            }
        }
        expressions = new Expressions(script, model.input(), List.copyOf(results.keySet()), plugins);
    }

    /** Without {@code withStates}, every frame counts as outside A and B. */
    public static Result of(SavedModel model, Plugins plugins, boolean withStates) {
        return new PlumedExport(model, plugins).export(withStates);
    }

    private Result export(boolean withStates) {
        for (String condition : withStates ? model.input().conditions() : List.<String>of()) {
            states.add(expressions.value(condition, "the state", "Use toPlumed(false) to leave the states out."));
        }
        follow(model.steps());
        results.forEach((label, series) -> script.result(label, read(Source.series(series))));
        List<String> actions = script.lines();
        List<String> given = script.givenValues();
        StringJoiner text = new StringJoiner("\n", "", "\n");
        text.add("# A model fitted by pfold. Lengths are in nm, PLUMED's default, and atoms count from 1.");
        if (!given.isEmpty()) {
            text.add("# Define these values before this file is included: " + String.join(" ", given));
        }
        if (states.isEmpty()) {
            text.add("# It knows no states: inside A and B its values were never fitted.");
        }
        actions.forEach(text::add);
        text.add("# In a simulation, raise STRIDE: the model is computed only at the steps that need it.");
        text.add("PRINT ARG=" + String.join(",", results.keySet()) + " FILE=PFOLD STRIDE=1");
        return new Result(text.toString(), actions.size(), given, script.paths());
    }

    @Override
    protected String cv(int index) {
        String value = expressions.value(model.cvs().get(index).definition(), "the CV", "Fit again without it.");
        cvValues.add(value);
        return value;
    }

    @Override
    protected String byState(float inA, float inB, float elsewhere) {
        StringJoiner sum = new StringJoiner("+").add(Script.number(elsewhere));
        for (int k = 0; k < states.size(); k++) {
            sum.add(Script.number((k == 0 ? inA : inB) - (double) elsewhere) + "*" + states.get(k));
        }
        return script.value(sum.toString());
    }

    @Override
    protected String combine(Basis basis, float[] coefficients) {
        List<Polynomial> rows = new ArrayList<>(List.of(Polynomial.one()));
        Map<Integer, Products> takenIn = new HashMap<>();
        for (Basis.Factor factor : basis.factors()) {
            Products sum = standsAlone(basis, rows.size()) ? unclamped(basis.family(), factor) : null;
            if (sum == null) {
                String x = scaled(factor.variable());
                rows.addAll(Rows.of(
                        basis.family(), updates(factor.variable()) ? x : script.value(x), factor.degree(), script));
            } else {
                takenIn.put(rows.size(), sum);
                rows.add(new Polynomial());
            }
        }
        Products sum = new Products();
        for (int j = 0; j < coefficients.length; j++) {
            Products earlier = takenIn.get(basis.inner()[j]);
            int outer = basis.outer()[j];
            if (earlier == null) {
                sum.add(outer == 0 ? "" : rows.get(outer).formula(script), coefficients[j], rows.get(basis.inner()[j]));
            } else {
                sum.add(coefficients[j], earlier);
            }
        }
        String value = sum.formula(script);
        Window window = basis.window();
        if (window == null && !basis.zeroInStates()) {
            sums.put(value, sum);
        }
        String windowed = window == null ? value : value + "*" + envelope(window);
        return basis.zeroInStates() ? outsideStates(windowed) : windowed;
    }

    @Override
    protected String line(String x, float[] positions, float[] values) {
        if (!cvValues.contains(x)) {
            return ramps(script.value(x), positions, values);
        }
        // PIECEWISE refuses a periodic argument, and points that coincide.
        StringBuilder action = new StringBuilder("PIECEWISE ARG=").append(script.custom(x));
        for (int k = 0, point = 0; k < values.length; k++) {
            if (k == 0 || positions[k] > positions[k - 1]) {
                action.append(" POINT" + point++ + "=" + (double) positions[k] + "," + (double) values[k]);
            }
        }
        return script.action(action.toString());
    }

    @Override
    protected String outsideStates(String value) {
        return states.isEmpty() ? value : value + "*" + script.value("1-" + String.join("-", states));
    }

    @Override
    protected String clippedSum(String value, String change, float low, float high) {
        String sum = script.value(clip(script.value(value) + "+" + change, low, high));
        updated.add(sum);
        return sum;
    }

    /** The one row of a factor, if that is an earlier sum which can never reach its clamp. */
    private @Nullable Products unclamped(String family, Basis.Factor factor) {
        Variable variable = factor.variable();
        Products sum = sums.get(read(variable.source()));
        if (sum == null || factor.degree() != 1 || !family.equals("chebyshev")) {
            return null;
        }
        Products row = new Products();
        row.add(variable.factor(), sum);
        row.add("", -(double) variable.factor() * variable.centre(), Polynomial.one());
        return row.bound() <= 1 ? row : null;
    }

    private static boolean standsAlone(Basis basis, int row) {
        return IntStream.range(0, basis.size())
                .noneMatch(j -> basis.outer()[j] == row || (basis.inner()[j] == row && basis.outer()[j] != 0));
    }

    private boolean updates(Variable variable) {
        return updated.contains(read(variable.source()));
    }

    /** A broken line as a formula, which can join the step that it belongs to. */
    private static String ramps(String x, float[] positions, float[] values) {
        StringJoiner sum = new StringJoiner("+", "(", ")").add(Script.number(values[0]));
        for (int k = 1, from = 0; k < values.length; k++) {
            if (positions[k] > positions[from]) {
                double slope = ((double) values[k] - values[from]) / ((double) positions[k] - positions[from]);
                String low = Script.number(positions[from]);
                sum.add(Script.number(slope) + "*(max(" + low + ",min(" + Script.number(positions[k]) + "," + x + "))-"
                        + low + ")");
                from = k;
            }
        }
        return sum.toString();
    }

    private String scaled(Variable variable) {
        String value = read(variable.source());
        if (variable.varies() && script.isDistance(value)) {
            // This starts, and runs, quicker than a formula.
            double reach = 1.0 / variable.factor();
            return script.action("PIECEWISE ARG=" + value + " POINT0=" + (variable.centre() - reach) + ",-1 POINT1="
                    + (variable.centre() + reach) + ",1");
        }
        String centred =
                "(" + script.value(value) + "-" + Script.number(variable.varies() ? variable.centre() : 0) + ")";
        return clip(centred + "*" + Script.number(variable.factor()), -1, 1);
    }

    private static String clip(String formula, float low, float high) {
        String capped = Float.isFinite(high) ? "min(" + high + "," + formula + ")" : formula;
        return Float.isFinite(low) ? "max(" + low + "," + capped + ")" : capped;
    }

    private String envelope(Window window) {
        String x = script.value(read(Source.series(window.series())));
        String u = "(" + x + "-" + Script.number(window.centre()) + ")/" + Script.number(window.width());
        String shape = switch (window.envelope()) {
            case "exponential" -> "exp(-abs(" + u + "))";
            case "sigmoid" -> "0.5*(1-tanh(" + u + "/2))";
            default ->
                throw new InputException("Cannot export the envelope '" + window.envelope()
                        + "'. Fit with withEnvelope() exponential or sigmoid.");
        };
        Envelope plugin = plugins.require(Envelope.class, window.envelope());
        float low = window.low(plugin);
        float high = window.high(plugin);
        return shape
                + (Float.isFinite(low) ? "*step(" + x + "-" + Script.number(low) + ")" : "")
                + (Float.isFinite(high) ? "*step(" + Script.number(high) + "-" + x + ")" : "");
    }
}
