package io.pfold.plugins.system;

import io.pfold.spi.InputException;
import io.pfold.spi.Simulator;
import io.pfold.spi.Spelling;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A simulator's defaults with the user's values laid over them, read with range checks. */
final class Settings {
    private final String owner;
    private final Map<String, String> values = new LinkedHashMap<>();

    Settings(Simulator simulator, Map<String, String> given) {
        owner = simulator.name();
        simulator.parameters().forEach(parameter -> values.put(parameter.name(), parameter.defaultValue()));
        given.forEach((key, value) -> {
            if (values.replace(key, value) == null) {
                throw new InputException(
                        owner + " has no parameter '" + key + "'." + Spelling.suggestion(key, values.keySet())
                                + " Known ones: " + String.join(", ", values.keySet()) + ".");
            }
        });
    }

    double number(String key, double low, double high) {
        double value = parse(key);
        if (value >= low && value <= high) {
            return value;
        }
        throw refuse(key, "a number from " + plain(low) + " to " + plain(high));
    }

    int integer(String key, int low, int high) {
        double value = parse(key);
        if (value >= low && value <= high && value == Math.rint(value)) {
            return (int) value;
        }
        throw refuse(key, "a whole number from " + low + " to " + high);
    }

    boolean isSet(String key) {
        return !text(key).isEmpty();
    }

    <E extends Enum<E>> E choice(String key, Class<E> kind) {
        E[] choices = kind.getEnumConstants();
        List<String> names = Stream.of(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(text(key));
        if (index < 0) {
            throw refuse(key, "one of " + String.join(", ", names));
        }
        return choices[index];
    }

    String text(String key) {
        return Objects.requireNonNull(values.get(key), key);
    }

    private double parse(String key) {
        try {
            return new BigDecimal(text(key)).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private InputException refuse(String key, String wanted) {
        return new InputException(owner + " cannot use " + key + "='" + text(key) + "'. Give " + wanted + ".");
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
