package io.pfold.core.input.expression;

import io.pfold.core.input.expression.ExpressionCv.Leaf;
import io.pfold.core.input.expression.Operator.Kind;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.InputException;
import io.pfold.spi.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Turns what users type into CVs of one input. It may be shared between threads, as may the CVs. */
public final class CvCompiler {
    private final Plugins plugins;
    private final CvContext context;
    private final ColumnNames columns;
    private final List<String> generators;

    public CvCompiler(Plugins plugins, CvContext context) {
        this.plugins = plugins;
        this.context = context;
        columns = new ColumnNames(context.schema());
        generators =
                plugins.all(CvGenerator.class).stream().map(CvGenerator::name).toList();
    }

    /** A condition, as a CV of 1 and 0. It is NaN wherever a value that it uses is NaN. */
    public Cv compileCondition(String expression) {
        Compilation compilation = new Compilation(expression);
        Cv cv = compilation.one();
        if (!compilation.tree.isCondition()) {
            throw Cursor.error(
                    expression,
                    0,
                    "A condition is needed, but this is a number. Compare it with something, as in x > 0.5.");
        }
        return cv;
    }

    /**
     * The CVs of a generator call, made on demand and at least one, or the CV of an expression. A bare name means a
     * column if there is one, so {@code columns()} is the sure way to call a generator without arguments.
     */
    public List<Cv> compileSpec(String spec) {
        Compilation compilation = new Compilation(spec);
        return compilation
                .asCall(compilation.tree)
                .map(compilation::generate)
                .orElseGet(() -> List.of(compilation.one()));
    }

    /** A column's name as an expression must write it. */
    public static String quote(String columnName) {
        boolean plain = Cursor.WORD.matcher(columnName).matches()
                && Operator.named(Kind.LOGIC, columnName).isEmpty()
                && !columnName.equalsIgnoreCase("pi");
        return plain ? columnName : "`" + columnName.replace("`", "``") + "`";
    }

    /** One text on its way to CVs. */
    private final class Compilation {
        private final String text;
        private final Expr tree;
        /** A call that is written twice is computed once. */
        private final Map<Expr.Call, Cv> called = new HashMap<>();

        Compilation(String text) {
            this.text = text;
            tree = Parser.parse(text, generators);
        }

        Cv one() {
            Optional<Expr.Call> call = asCall(tree);
            if (call.isPresent()) {
                return single(call.get());
            }
            String label = tree instanceof Expr.Name && resolve(tree) instanceof ExpressionCv.Stored stored
                    ? columns.all().get(stored.column() - context.schema().columnStart())
                    : text.strip();
            return new ExpressionCv(text.strip(), label, tree, this::resolve);
        }

        Optional<Expr.Call> asCall(Expr part) {
            if (part instanceof Expr.Name name && !name.quoted() && column(name).isEmpty()) {
                return Optional.of(new Expr.Call(name.name().toLowerCase(Locale.ROOT), List.of(), name.position()))
                        .filter(call -> generators.contains(call.name()));
            }
            return part instanceof Expr.Call call ? Optional.of(call) : Optional.empty();
        }

        List<Cv> generate(Expr.Call call) {
            CvGenerator generator = plugins.find(CvGenerator.class, call.name()).orElseThrow(() -> unknown(call));
            List<Cv> cvs = located(call, () -> new GuardedCvs(generator, call.arguments(), context));
            if (cvs.isEmpty()) {
                throw error(call, "'" + call.name() + "' gives no CV for this input. Check its arguments.");
            }
            return cvs;
        }

        private Cv single(Expr.Call call) {
            return called.computeIfAbsent(new Expr.Call(call.name(), call.arguments(), 0), unused -> {
                List<Cv> cvs = generate(call);
                if (cvs.size() > 1) {
                    throw error(
                            call,
                            "'" + call.name() + "' gives " + cvs.size() + " CVs, but an expression needs one. Use it"
                                    + " alone in withCvs(), or use one of its CVs, such as "
                                    + cvs.get(0).definition() + ".");
                }
                return cvs.get(0);
            });
        }

        private Leaf resolve(Expr leaf) {
            if (leaf instanceof Expr.Constant constant) {
                return new ExpressionCv.Fixed(constant.value());
            }
            Optional<Expr.Call> call = asCall(leaf);
            if (call.isPresent()) {
                return new ExpressionCv.Generated(single(call.get()));
            }
            Expr.Name name = (Expr.Name) leaf;
            OptionalInt column = column(name);
            if (name.quoted() || !name.name().equalsIgnoreCase("pi")) {
                return new ExpressionCv.Stored(
                        context.schema().columnStart() + column.orElseThrow(() -> unknown(name)));
            }
            if (column.isPresent()) {
                throw error(name, "A column is named pi. Write `pi` for the column, or 180deg for the number.");
            }
            return new ExpressionCv.Fixed(Math.PI);
        }

        private OptionalInt column(Expr.Name name) {
            return located(name, () -> columns.find(name.name()));
        }

        private InputException unknown(Expr.Name name) {
            List<String> written = columns.all().stream().map(CvCompiler::quote).toList();
            String suggestion = Spelling.nearest(name.name(), columns.all())
                    // The parser cuts a name such as end-to-end at its first sign.
                    .or(() -> columns.all().stream()
                            .filter(each -> text.startsWith(each, name.position()))
                            .findFirst())
                    .map(CvCompiler::quote)
                    .or(() -> Spelling.nearest(name.name(), generators))
                    .map(nearest -> " Did you mean " + nearest + "?")
                    .orElse("");
            String remedy = written.isEmpty()
                    ? " The input holds coordinates: use a generator (" + Spelling.list(generators) + ")."
                    : " Use one of " + Spelling.list(written) + ", or c1 to c" + written.size() + ".";
            return error(name, "There is no column named '" + name.name() + "'." + suggestion + remedy);
        }

        private InputException unknown(Expr.Call call) {
            List<String> known = new ArrayList<>(generators);
            Operator.of(Kind.FUNCTION).forEach(function -> known.add(function.symbol()));
            return error(
                    call,
                    "There is no function or CV generator named '" + call.name() + "'."
                            + Spelling.suggestion(call.name(), known) + " Known ones: " + String.join(", ", known)
                            + ". Choose one of them, or add its jar with withPlugins().");
        }

        private <T> T located(Expr part, Supplier<T> work) {
            try {
                return work.get();
            } catch (InputException e) {
                InputException located = error(part, String.valueOf(e.getMessage()));
                located.initCause(e);
                throw located;
            }
        }

        private InputException error(Expr part, String problem) {
            return Cursor.error(text, part.position(), problem);
        }
    }
}
