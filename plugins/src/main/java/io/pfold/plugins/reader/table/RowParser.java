package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Parses rows into the columns of a schema. */
final class RowParser {
    private final Lines line;
    private final Fields fields;
    private final Syntax syntax;
    private final double[] row;
    private final Object2IntOpenHashMap<String> positions = new Object2IntOpenHashMap<>();
    private final Map<String, Object2IntOpenHashMap<String>> texts = new HashMap<>();
    private List<Column> columns = List.of();
    private int[] targets = {};
    private boolean[] isText = {};
    private int timeColumn;
    private long rows;
    private final Object2IntOpenHashMap<String> turns = new Object2IntOpenHashMap<>();

    RowParser(Lines line, Syntax syntax, Schema schema) {
        this.line = line;
        this.fields = new Fields(line);
        this.syntax = syntax;
        this.row = new double[schema.width()];
        for (int i = 0; i < row.length; i++) {
            positions.put(schema.columns().get(i).name(), i);
        }
    }

    /** Sets the columns that the next rows hold. */
    void expect(List<Column> columns) {
        this.columns = columns;
        targets = new int[columns.size()];
        isText = new boolean[columns.size()];
        timeColumn = -1;
        Arrays.fill(row, Double.NaN);
        for (int i = 0; i < targets.length; i++) {
            targets[i] = positions.getInt(columns.get(i).name());
            isText[i] = columns.get(i).role() == Role.TEXT;
            if (columns.get(i).role() == Role.TIME) {
                timeColumn = targets[i];
            }
        }
    }

    /** Parses the current line, and returns false if it has nothing but separators. */
    boolean parse() {
        int count = syntax.split(line, fields);
        int filled = count;
        while (filled > 0 && fields.isEmpty(filled - 1)) {
            filled--;
        }
        if (filled == 0) {
            return false;
        }
        if (count < targets.length || filled > targets.length) {
            throw line.error(Lines.quote(line.text().strip()) + " has " + filled + " fields where " + targets.length
                    + " are expected");
        }
        rows++;
        char mark = syntax.mark();
        for (int i = 0; i < targets.length; i++) {
            double value = isText[i] ? textNumber(i) : fields.parse(i, mark);
            row[targets[i]] = Numbers.isInvalid(value) ? lenient(i) : value;
        }
        return true;
    }

    /** Names a text column that goes round and round its values, as one of residues does with a row for each. */
    Optional<String> cycling() {
        return turns.object2IntEntrySet().stream()
                .filter(column -> column.getIntValue() >= rows
                        && rows
                                >= 2L
                                        * Objects.requireNonNull(texts.get(column.getKey()))
                                                .size()
                        && Objects.requireNonNull(texts.get(column.getKey())).size() > 1)
                .map(Map.Entry::getKey)
                .sorted()
                .findFirst();
    }

    double[] row() {
        return row;
    }

    /** Returns the row's time in the file's unit, or NaN. */
    double time() {
        return timeColumn < 0 ? Double.NaN : row[timeColumn];
    }

    private int textNumber(int field) {
        var numbers = texts.computeIfAbsent(columns.get(field).name(), name -> new Object2IntOpenHashMap<>());
        String text = fields.text(field).strip();
        if (!numbers.containsKey(text)) {
            numbers.put(text, numbers.size());
        }
        int number = numbers.getInt(text);
        turns.addTo(columns.get(field).name(), number == (rows - 1) % numbers.size() ? 1 : 0);
        return number;
    }

    private double lenient(int field) {
        String text = fields.text(field).strip();
        double value = syntax.lenient(text);
        if (!Numbers.isInvalid(value)) {
            return value;
        }
        String cause = Lines.quote(text) + " in column "
                + Lines.quote(columns.get(field).name()) + " is not a number";
        if (syntax.flavour() == Syntax.Flavour.PLAIN && Syntax.isNumber(text)) {
            throw new InputException(
                    line.place() + ": " + cause + " with the decimal mark '" + syntax.mark()
                            + "'. Use one mark throughout, or say which with withReadOption(decimal=point) or withReadOption(decimal=comma).");
        }
        throw line.error(cause);
    }
}
