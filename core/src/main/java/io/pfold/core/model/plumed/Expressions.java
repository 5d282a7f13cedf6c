package io.pfold.core.model.plumed;

import io.pfold.core.input.expression.ColumnNames;
import io.pfold.core.input.expression.Expr;
import io.pfold.core.input.expression.Operator;
import io.pfold.core.input.expression.Parser;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.model.ModelInput;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Translates the definitions of CVs and states into formulas. */
final class Expressions {
    private static final Pattern LABEL = Pattern.compile("[A-Za-z_][\\w-]*(\\.[\\w-]+)?");
    private static final List<String> GENERATORS = List.of("distance", "angle", "dihedral", "contact", "position");

    private final Script script;
    private final ColumnNames columns;
    private final List<String> taken;

    /** {@code taken} are the labels of the results. */
    private final ModelInput input;

    private final Plugins plugins;

    Expressions(Script script, ModelInput input, List<String> taken, Plugins plugins) {
        this.input = input;
        this.plugins = plugins;
        this.script = script;
        this.taken = taken;
        columns = new ColumnNames(
                Schema.ofColumns(input.columns().stream().map(Column::of).toList()));
    }

    /** {@code what} and {@code remedy} go into the message if the definition cannot be translated. */
    String value(String definition, String what, String remedy) {
        try {
            return script.value(formula(Parser.parse(definition, GENERATORS)));
        } catch (Untranslatable e) {
            throw new InputException(
                    "Cannot export " + what + " " + definition + ": " + e.getMessage() + ". " + remedy, e);
        }
    }

    private String formula(Expr part) {
        if (part instanceof Expr.Constant constant) {
            return Script.number(constant.value());
        }
        if (part instanceof Expr.Name name) {
            return name(name.name());
        }
        if (part instanceof Expr.Call call) {
            return call(call.name(), call.arguments());
        }
        Expr.Apply apply = (Expr.Apply) part;
        List<String> operands = apply.operands().stream().map(this::formula).toList();
        String a = operands.get(0);
        String b = operands.get(operands.size() - 1);
        Operator operator = apply.operator();
        // PLUMED's step is 1 from zero up, as ours is.
        return switch (operator) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER -> "(" + a + operator.symbol() + b + ")";
            case NEGATE -> "(-" + a + ")";
            case AT_LEAST -> "step(" + a + "-" + b + ")";
            case AT_MOST -> "step(" + b + "-" + a + ")";
            case LESS -> "(1-step(" + a + "-" + b + "))";
            case GREATER -> "(1-step(" + b + "-" + a + "))";
            case EQUAL -> "step(-abs(" + a + "-" + b + "))";
            case UNEQUAL -> "(1-step(-abs(" + a + "-" + b + ")))";
            case AND -> "(" + a + "*" + b + ")";
            case OR -> "max(" + a + "," + b + ")";
            case NOT -> "(1-" + a + ")";
            case SIN, COS, TAN, EXP, LOG, SQRT, ABS, MIN, MAX, ATAN2, TANH, STEP ->
                operator.symbol() + "(" + String.join(",", operands) + ")";
        };
    }

    private String name(String name) {
        OptionalInt column = columns.find(name);
        if (column.isEmpty()) {
            return name.equalsIgnoreCase("pi") ? Script.number(Math.PI) : call(name, List.of());
        }
        String label = columns.all().get(column.getAsInt());
        if (!LABEL.matcher(label).matches()
                || label.startsWith(Script.PREFIX)
                || taken.contains(label)
                || Collections.frequency(columns.all(), label) > 1) {
            throw new Untranslatable("the column's name, '" + label + "', cannot be the label of a PLUMED value here");
        }
        return script.given(label);
    }

    private String call(String generator, List<String> arguments) {
        return switch (generator) {
            case "distance" -> script.action("DISTANCE ATOMS=" + atoms(arguments, 2, 2));
            case "angle" -> script.action("ANGLE ATOMS=" + atoms(arguments, 3, 3));
            case "dihedral" -> script.action("TORSION ATOMS=" + atoms(arguments, 4, 4));
            case "contact" ->
                "(1/(1+(" + script.action("DISTANCE ATOMS=" + atoms(arguments, 2, 3)) + "/" + length(arguments.get(2))
                        + ")^6))";
            case "position" -> position(atoms(arguments, 1, 2), arguments.get(1).toLowerCase(Locale.ROOT));
            default -> byItsPlugin(generator, arguments);
        };
    }

    private String byItsPlugin(String generator, List<String> arguments) {
        CvContext unnamed = new CvContext() {
            @Override
            public Schema schema() {
                return Schema.ofAtoms(input.atoms());
            }

            @Override
            public Structure structure(String file) {
                return Optional.ofNullable(input.references().get(file))
                        .orElseThrow(() -> new InputException("The model lacks " + file + "."));
            }
        };
        List<Cv> made;
        try {
            made = plugins.require(CvGenerator.class, generator).generate(arguments, unnamed);
        } catch (InputException needsMore) {
            throw new Untranslatable(
                    "'" + generator + "' has no translation, or needs its atoms by number, as in index 1-20");
        }
        return made.get(0)
                .toPlumed(script::action)
                .map(formula -> Script.isValue(formula) ? formula : "(" + formula + ")")
                .orElseThrow(() -> new Untranslatable("'" + generator + "' has no translation"));
    }

    private String position(String atom, String axis) {
        if (!axis.matches("[xyz]")) {
            throw new Untranslatable("'" + axis + "' is not an axis");
        }
        return script.action(
                "COMBINE ARG=" + script.action("POSITION ATOM=" + atom + " NOPBC") + "." + axis + " PERIODIC=NO");
    }

    private static String length(String text) {
        if (Parser.parse(text, List.of()) instanceof Expr.Constant constant) {
            return Script.number(constant.value());
        }
        throw new Untranslatable("'" + text + "' is not a length");
    }

    private static String atoms(List<String> arguments, int atoms, int expected) {
        if (arguments.size() != expected || !arguments.stream().limit(atoms).allMatch(atom -> atom.matches("\\d+"))) {
            throw new Untranslatable("its atoms are not given by their numbers");
        }
        return String.join(",", arguments.subList(0, atoms));
    }

    private static final class Untranslatable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Untranslatable(String reason) {
            super(reason);
        }
    }
}
