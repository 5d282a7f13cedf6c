package io.pfold.core.input.expression;

import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the column that a name means: by its exact header, then in either case, then as {@code c1}, {@code c2}… */
public final class ColumnNames {
    private final List<String> names;
    private final Map<String, List<Integer>> inEitherCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    public ColumnNames(Schema schema) {
        names = schema.columns().stream().map(Column::name).toList();
        for (int i = 0; i < names.size(); i++) {
            inEitherCase
                    .computeIfAbsent(names.get(i), unused -> new ArrayList<>())
                    .add(i);
        }
    }

    public List<String> all() {
        return names;
    }

    /** The column's position from 0, if there is one. A name that fits several is refused. */
    public OptionalInt find(String name) {
        List<Integer> similar = inEitherCase.getOrDefault(name, List.of());
        List<Integer> exact =
                similar.stream().filter(i -> names.get(i).equals(name)).toList();
        List<Integer> found = exact.isEmpty() ? similar : exact;
        if (found.size() > 1) {
            throw new InputException("'" + name + "' fits several columns. Choose one by its number: "
                    + found.stream()
                            .map(i -> "c" + (i + 1) + " (" + names.get(i) + ")")
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (found.size() == 1) {
            return OptionalInt.of(found.get(0));
        }
        int number = name.matches("[cC][1-9]\\d{0,8}") ? Integer.parseInt(name.substring(1)) : 0;
        return number > 0 && number <= names.size() ? OptionalInt.of(number - 1) : OptionalInt.empty();
    }
}
