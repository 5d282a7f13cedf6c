package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Times;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the header of a plain table: a line of names above the rows, or the last comment that has as many. */
final class PlainDialect extends Dialect {
    private static final Pattern UNIT =
            Pattern.compile("[(\\[].*[)\\]]|[fpnu]s|nm|A|\u00c5|rad|deg|K|bar|k(?:J|cal)/mol|-|");
    private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}|\\t");
    private static final int KEPT_COMMENTS = 8;

    private final TableSample sample;
    private final Map<String, String> options;
    private final List<String> comments = new ArrayList<>();
    private List<String> names = List.of();
    private List<Column> columns = List.of();

    PlainDialect(Lines line, TableSample sample, Map<String, String> options) {
        super(line, sample.syntax());
        this.sample = sample;
        this.options = options;
    }

    @Override
    void comment(String text) {
        if (comments.size() == KEPT_COMMENTS) {
            comments.remove(0);
        }
        comments.add(text.substring(1));
    }

    @Override
    boolean isRow() {
        if (line.number() < sample.firstRow()) {
            // Decoding notes a legacy encoding, which earns a warning.
            line.text();
            return false;
        }
        byte first = line.bytes()[line.indent()];
        if ((first >= '0' && first <= '9') || first == '-' || line.number() == sample.firstRow()) {
            return true;
        }
        String text = line.text();
        List<String> words = TableSample.trimmed(fields.words(text, syntax.delimiter()));
        if (words.stream().noneMatch(Syntax::isNumber) && isNewHeader(words)) {
            rename(words);
            return false;
        }
        return !sample.preamble().contains(text);
    }

    private boolean isNewHeader(List<String> words) {
        Set<String> known =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        long shared = words.stream()
                .filter(word -> !word.isEmpty() && known.contains(word.toLowerCase(Locale.ROOT)))
                .count();
        return shared > 0 && 2 * shared >= Math.min(words.size(), names.size());
    }

    private void rename(List<String> words) {
        if (!String.join("\n", words).equalsIgnoreCase(String.join("\n", names))) {
            names = words;
            columns = List.of();
        }
    }

    @Override
    List<Column> columns() {
        List<String> row = TableSample.trimmed(fields.words(line.text(), syntax.delimiter()));
        boolean first = line.number() == sample.firstRow();
        if (first) {
            names = firstHeader();
        } else {
            List<String> commented = commentedHeader(row.size());
            if (isNewHeader(commented)) {
                rename(commented);
            }
        }
        comments.clear();
        if (columns.isEmpty()) {
            columns = new ArrayList<>();
            for (int i = 0; i < Math.max(names.size(), first ? sample.isText().length : 0); i++) {
                String value = i < row.size() ? row.get(i) : "";
                boolean text = first
                        ? i < sample.isText().length && sample.isText()[i]
                        : !Syntax.isNumber(value) && !Syntax.isMissing(value);
                columns.add(column(i, value, text));
            }
        }
        return columns;
    }

    private Column column(int i, String firstValue, boolean text) {
        boolean unnamed = i >= names.size() || names.get(i).isEmpty();
        String name = unnamed ? "c" + (i + 1) : names.get(i);
        if (text) {
            // Spreadsheets may write a negative number as (250) or 250-.
            if (firstValue.matches("[-+\u2212(]?[.\\d].*")) {
                warnings.add(line.place() + ": column " + Lines.quote(name) + " holds text such as "
                        + Lines.quote(firstValue) + ", so it is no CV. If it should be, leave only the numbers.");
            }
            return new Column(name, Role.TEXT, 0);
        }
        if (unnamed && firstValue.isEmpty()) {
            return new Column(name, Role.OTHER, 0);
        }
        // pandas and R leave the column of row numbers without a name.
        return unnamed && i == 0 && !names.isEmpty() ? new Column(name, Role.STEP, 0) : named(name, i);
    }

    private List<String> firstHeader() {
        int width = sample.isText().length;
        List<String> preamble = sample.preamble();
        for (int i = preamble.size() - 1; i >= 0; i--) {
            List<String> words = split(preamble.get(i).replaceFirst("^\\s*(?:%|//)", ""), width);
            List<String> above = i > 0 ? split(preamble.get(i - 1), width) : List.of();
            if (above.size() >= width
                    && words.size() <= above.size()
                    && words.stream().allMatch(UNIT.asMatchPredicate())) {
                return withUnits(above, words);
            }
            if (words.size() == width || (words.size() > width && syntax.delimiter() != Fields.WHITESPACE)) {
                if (words.stream().allMatch(Syntax::isNumber)) {
                    warnings.add(line.place() + ": the line above, " + Lines.quote(preamble.get(i))
                            + ", was taken for a header.");
                }
                return words;
            }
            if (words.size() == width - 1 && preamble.get(i).startsWith("\"") && line.startsWith("\"")) {
                return Stream.concat(Stream.of(""), words.stream()).toList();
            }
        }
        List<String> commented = commentedHeader(width);
        if (commented.isEmpty() && !preamble.isEmpty()) {
            String last = preamble.get(preamble.size() - 1);
            int count = split(last, width).size();
            if (count > 1 && syntax.delimiter() != Fields.WHITESPACE && !options.containsKey("delimiter")) {
                throw new InputException(
                        line.place() + ": the row has " + width + " fields, but the header above names " + count
                                + ". Name every column. Decimal commas need quotes, or semicolons between the fields.");
            }
            warnings.add(line.place() + ": " + Lines.quote(last) + " does not name the " + width
                    + " columns, so it was taken for a title and they are called c1, c2 and so on.");
        }
        return commented;
    }

    /** A row of units below the header matters only for the time. */
    private static List<String> withUnits(List<String> names, List<String> units) {
        List<String> joined = new ArrayList<>(names);
        for (int i = 0; i < units.size(); i++) {
            String unit = units.get(i).replaceAll("[()\\[\\]]", "");
            if (names.get(i).matches("(?i)t(ime)?") && Times.unit(unit) != 1 && !Double.isNaN(Times.unit(unit))) {
                joined.set(i, names.get(i) + " (" + unit + ")");
            }
        }
        return joined;
    }

    private List<String> commentedHeader(int width) {
        for (int i = comments.size() - 1; i >= 0; i--) {
            List<String> words = split(comments.get(i), width);
            if (words.size() == 2 && width > 2 && comments.get(i).startsWith("Frame ")) {
                // cpptraj gives a vector one name.
                List<Column> vector = new ArrayList<>(List.of(Column.of(words.get(0))));
                addVector(vector, words.get(1), Role.VALUE, width - 1);
                return vector.stream().map(Column::name).toList();
            }
            if (words.size() == width && words.stream().noneMatch(Syntax::isNumber)) {
                return words;
            }
            if (comments.get(i).startsWith("Frame ")) {
                return words.subList(0, 1);
            }
        }
        return List.of();
    }

    /** Splits a header. Names may hold spaces, and a commented header may use another delimiter than the rows. */
    private List<String> split(String header, int width) {
        List<String> words = TableSample.trimmed(fields.words(header, syntax.delimiter()));
        if (words.size() == width && syntax.delimiter() == Fields.WHITESPACE && !formerRoles) {
            return words.stream().map(word -> word.replaceFirst("[,;]$", "")).toList();
        }
        if (words.size() == width || (words.size() > 1 && syntax.delimiter() != Fields.WHITESPACE)) {
            return words;
        }
        List<List<String>> others = List.of(
                List.of(WIDE_GAP.split(header.strip(), -1)),
                List.of(header.strip().split("(?<!\\s)\\s++(?![(\\[])", -1)),
                fields.words(header, ','));
        return others.stream()
                .filter(other -> other.size() == width)
                .findFirst()
                .orElse(words);
    }
}
