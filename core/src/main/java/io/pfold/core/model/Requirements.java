package io.pfold.core.model;

import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Window;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.expression.ColumnNames;
import io.pfold.core.input.expression.Expr;
import io.pfold.core.input.expression.Parser;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import io.pfold.spi.Plugin;
import io.pfold.spi.Schema;
import io.pfold.spi.Spelling;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Checks that a model has its plugins, and that an input is of the kind that it was fitted on. */
public final class Requirements {
    private static final Pattern BY_POSITION = Pattern.compile("[cC][1-9]\\d*");

    private final SavedModel model;
    private final String file;
    private final Plugins plugins;

    /** {@code file} is where the model came from, for messages. */
    public Requirements(SavedModel model, String file, Plugins plugins) {
        this.model = model;
        this.file = file;
        this.plugins = plugins;
    }

    static void checkSteps(List<Step> steps, Plugins plugins, String file) {
        for (Step step : steps) {
            Basis basis = StepKinds.footprint(step).basis();
            if (basis != null) {
                require(BasisFamily.class, basis.family(), plugins, file);
                Window window = basis.window();
                if (window != null) {
                    require(Envelope.class, window.envelope(), plugins, file);
                }
            }
        }
    }

    /** Checks that these of the model's expressions can be computed on an input, and mean there what they did. */
    public void checkExpressions(List<String> expressions, InputContext input) {
        Schema schema = input.schema();
        String data = input.plan().files().get(0);
        if ((schema.atoms() > 0) != (model.input().atoms() > 0)) {
            throw new InputException(file + " was fitted on " + (schema.atoms() > 0 ? "a table" : "coordinates")
                    + ", but " + data + " holds " + (schema.atoms() > 0 ? "coordinates" : "a table")
                    + ". Give files of the same kind.");
        }
        List<String> generators =
                plugins.all(CvGenerator.class).stream().map(CvGenerator::name).toList();
        ColumnNames fitted = new ColumnNames(Schema.ofColumns(
                model.input().columns().stream().map(Column::of).toList()));
        ColumnNames given = new ColumnNames(schema);
        Deque<Expr> open = new ArrayDeque<>();
        expressions.forEach(text -> open.add(Parser.parse(text, generators)));
        Set<String> columns = new LinkedHashSet<>();
        while (!open.isEmpty()) {
            Expr part = open.remove();
            if (part instanceof Expr.Apply apply) {
                open.addAll(apply.operands());
            } else if (part instanceof Expr.Call call) {
                require(CvGenerator.class, call.name(), plugins, file);
            } else if (part instanceof Expr.Name name) {
                if (fitted.find(name.name()).isPresent()) {
                    columns.add(name.name());
                } else if (!name.name().equalsIgnoreCase("pi")) {
                    require(CvGenerator.class, name.name().toLowerCase(Locale.ROOT), plugins, file);
                }
            }
        }
        // A column that is missing is a better clue than one that may have moved.
        columns.stream()
                .sorted(Comparator.comparing(name -> given.find(name).isPresent()))
                .forEach(name -> checkColumn(name, fitted, given, data));
    }

    /**
     * Checks the model's CVs as an input has made them. Another number of atoms, as after water is removed, passes only
     * if both topologies give the atoms used the same names.
     */
    public void checkCvs(Input input, Consumer<String> warn) {
        List<Cv> made = input.features().cvs();
        String data = input.plan().files().get(0);
        if (made.size() != model.cvs().size()) {
            throw new InputException("The " + model.cvs().size() + " CVs of " + file + " become " + made.size() + " on "
                    + data + ", as when a column is periodic only there. Give files like those of the fit.");
        }
        int atoms = input.context().schema().atoms();
        for (int k = 0; atoms > 0 && k < made.size(); k++) {
            SavedModel.NamedCv cv = model.cvs().get(k);
            String label = made.get(k).label();
            boolean named = !label.equals(cv.definition()) && !cv.label().equals(cv.definition());
            boolean same = label.equals(cv.label());
            if (atoms != model.input().atoms()
                    && !(same && input.context().schema().topology().isPresent())) {
                throw new InputException(
                        file + " was fitted on "
                                + model.input().atoms() + " atoms, but " + data
                                + " has " + atoms + ", and nothing shows that " + cv.definition() + " is still "
                                + cv.label()
                                + ". Give the same system, or with withTopology() one that numbers and names the atoms used alike.");
            }
            if (named && !same) {
                warn.accept(cv.definition() + " was " + cv.label() + " in the fit, but is " + label + " in " + data
                        + ". Check that the atoms are in the same order.");
                return;
            }
        }
    }

    private void checkColumn(String name, ColumnNames fitted, ColumnNames given, String data) {
        int at = given.find(name)
                .orElseThrow(() -> new InputException(file + " needs the column '" + name + "', which " + data
                        + " does not have." + Spelling.suggestion(name, given.all()) + " Its columns are "
                        + Spelling.list(given.all()) + ". Give files with the columns of the fit."));
        if (BY_POSITION.matcher(name).matches()) {
            String was = fitted.all().get(fitted.find(name).orElseThrow());
            String is = given.all().get(at);
            boolean unnamed = was.equalsIgnoreCase(name) || is.equalsIgnoreCase(name);
            if (unnamed ? fitted.all().size() != given.all().size() : !was.equalsIgnoreCase(is)) {
                throw new InputException(file + " takes " + name + " by its position, where the fit had '" + was
                        + "' of " + fitted.all().size() + " columns, but " + data + " has '" + is + "' of "
                        + given.all().size() + ". Give files with the columns of the fit, in their order.");
            }
        }
    }

    private static void require(Class<? extends Plugin> kind, String name, Plugins plugins, String file) {
        if (plugins.find(kind, name).isEmpty()) {
            throw new InputException(
                    file + " needs the " + Plugins.describe(kind) + " '" + name
                            + "', a plugin that is not loaded. Add its jar with withPlugins() or to the class path, or register it as the fit did.");
        }
    }
}
