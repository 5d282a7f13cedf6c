package io.pfold.core.outcome;

import io.pfold.advice.Check;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns the records of this package into the plain values of summary.json. A component's name, in snake case, is its
 * key. An empty {@link Optional} has no key, and a null has one.
 */
public record SummaryWriter(Phrasing phrasing) {
    public Map<String, @Nullable Object> write(Summary summary) {
        Map<String, @Nullable Object> keys = members(summary);
        keys.put("warnings", phrasing.of(summary.warnings()));
        return Collections.unmodifiableMap(keys);
    }

    public Map<String, @Nullable Object> members(Record record) {
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object held = read(component, record);
            Object value = held instanceof Optional<?> optional ? optional.orElse(null) : held;
            if (value instanceof Findings verdict) {
                keys.put("status", verdict.status().key());
                keys.put("reasons", phrasing.reasons(verdict));
                keys.put("advice", phrasing.advice(verdict));
                keys.put("failed", verdict.failed().stream().map(Check::key).toList());
            } else if (value instanceof Inline) {
                keys.putAll(members((Record) value));
            } else if (value != null || held == null) {
                keys.put(snakeCase(component.getName()), plain(value));
            }
        }
        return keys;
    }

    private @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Record record) {
            return Collections.unmodifiableMap(members(record));
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, member) -> copy.put(String.valueOf(key), plain(member)));
            return Collections.unmodifiableMap(copy);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(this::plain).toList();
        }
        return value instanceof Enum<?> choice ? choice.name().toLowerCase(Locale.ROOT) : value;
    }

    private static String snakeCase(String name) {
        StringBuilder key = new StringBuilder();
        for (int at = 0; at < name.length(); at++) {
            char letter = name.charAt(at);
            key.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
        }
        return key.toString();
    }

    private static @Nullable Object read(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(component + " cannot be read", e);
        }
    }
}
