package io.pfold.core.fit;

import io.pfold.spi.InputException;
import java.util.List;
import java.util.Locale;

/** The names by which users, summaries and checkpoints know the constants of an enum. */
public final class Choices {
    private Choices() {}

    public static String key(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String what, String name) {
        List<E> all = List.of(type.getEnumConstants());
        return all.get(indexIn(all.stream().map(Choices::key).toList(), what, name));
    }

    public static int indexIn(List<String> known, String what, String name) {
        if (!known.contains(name)) {
            throw new InputException(
                    "There is no " + what + " named '" + name + "'. Choose one of: " + String.join(", ", known) + ".");
        }
        return known.indexOf(name);
    }
}
