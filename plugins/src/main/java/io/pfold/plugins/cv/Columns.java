package io.pfold.plugins.cv;

import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table's columns. A periodic one enters as its sine and cosine. */
public final class Columns extends BuiltIn {
    private static final Pattern PLAIN_NAME = Pattern.compile("(?i)(?!(?:and|or|not|pi)$)[a-z_][\\w.]*");

    public Columns() {
        super("columns([name, ...])", "a table's observables, or the named columns");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        List<Column> columns = context.schema().columns();
        if (columns.isEmpty()) {
            throw new InputException("The input holds coordinates, not columns. Use distances or dihedrals.");
        }
        Map<String, Long> uses = columns.stream().collect(Collectors.groupingBy(Column::name, Collectors.counting()));
        IntStream chosen = arguments.isEmpty()
                ? IntStream.range(0, columns.size()).filter(c -> columns.get(c).role() == Column.Role.VALUE)
                : arguments.stream().mapToInt(name -> find(name, columns));
        List<Cv> cvs = new ArrayList<>();
        for (int c : chosen.toArray()) {
            Column column = columns.get(c);
            boolean unique = uses.getOrDefault(column.name(), 0L) == 1;
            String number = "c" + (c + 1);
            PlainCv cv = unique
                    ? PlainCv.stored(
                            written(column.name()),
                            column.name(),
                            context.schema().columnStart() + c)
                    : PlainCv.stored(
                            number,
                            column.name() + " (" + number + ")",
                            context.schema().columnStart() + c);
            cvs.addAll(column.period() > 0 ? cv.onCircle(radiansPerUnit(column.period())) : List.of(cv));
        }
        if (cvs.isEmpty()) {
            throw new InputException(
                    "The table has only time, step, bias or text columns. Name the CVs with withCvs().");
        }
        return cvs;
    }

    /** Headers round pi to a few digits; such a column is in radians. */
    private static double radiansPerUnit(double period) {
        double factor = 2 * Math.PI / period;
        return Math.abs(factor - 1) < 1e-6 ? 1 : factor;
    }

    private static String written(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
    }

    private static int find(String name, List<Column> columns) {
        List<IntPredicate> rules = List.of(
                c -> columns.get(c).name().equals(name),
                c -> columns.get(c).name().equalsIgnoreCase(name),
                c -> name.equalsIgnoreCase("c" + (c + 1)));
        for (IntPredicate rule : rules) {
            int[] found = IntStream.range(0, columns.size()).filter(rule).toArray();
            if (found.length > 1) {
                throw new InputException("'" + name + "' fits several columns. Choose one by its number, such as c"
                        + (found[0] + 1) + " or c" + (found[1] + 1) + ".");
            }
            if (found.length == 1) {
                return found[0];
            }
        }
        List<String> known = columns.stream().map(Column::name).toList();
        throw new InputException("There is no column named '" + name + "'." + Spelling.suggestion(name, known)
                + " Use one of " + Spelling.list(known) + ", or c1 to c" + columns.size() + ".");
    }
}
