package io.pfold.report.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.pfold.Estimate;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An object in a JSON file that pfold wrote. A member of the wrong type is reported as damage to that file. */
public final class JsonFile {
    private final Path file;
    private final Map<?, ?> members;

    private JsonFile(Path file, Map<?, ?> members) {
        this.file = file;
        this.members = members;
    }

    /** Reads a file, and refuses one of another version. */
    public static JsonFile read(Path file, int version) {
        JsonFile json;
        try (JsonParser parser = new JsonFactory().createParser(Files.newInputStream(file))) {
            json = new JsonFile(file, parser.nextToken() == JsonToken.START_OBJECT ? members(parser) : Map.of());
        } catch (JsonProcessingException e) {
            throw new InputException(file + " is damaged: it is not JSON. Restore it, or run again.", e);
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ": " + AtomicFile.reason(e) + ". Check the path.", e);
        }
        if (json.integer("format_version") != version) {
            throw new InputException(file + " has format " + json.integer("format_version") + ", but this pfold reads "
                    + version + ". Use the pfold that wrote it.");
        }
        return json;
    }

    /** The summary of a result. */
    public List<JsonFile> objects(String key) {
        return list(key, Object.class).stream()
                .map(each -> new JsonFile(file, as(Map.class, key, each)))
                .toList();
    }

    /** The estimate under a key; all NaN if there is none. */
    public Estimate estimate(String key) {
        return has(key) ? object(key).estimate() : new Estimate(Double.NaN, Double.NaN, Double.NaN);
    }

    /** This object as an estimate. */
    public Estimate estimate() {
        return new Estimate(number("value"), number("low"), number("high"));
    }

    public Map<?, ?> members() {
        return members;
    }

    public boolean has(String key) {
        return members.get(key) != null;
    }

    /** A member as {@link JsonObject#put} takes it. */
    public @Nullable Object raw(String key) {
        return members.get(key);
    }

    public JsonFile object(String key) {
        return new JsonFile(file, as(Map.class, key, members.get(key)));
    }

    public String text(String key) {
        return as(String.class, key, members.get(key));
    }

    public boolean flag(String key) {
        return as(Boolean.class, key, members.get(key));
    }

    public long integer(String key) {
        return as(Number.class, key, members.get(key)).longValue();
    }

    /** NaN if it is null or missing. */
    public double number(String key) {
        return has(key) ? as(Number.class, key, members.get(key)).doubleValue() : Double.NaN;
    }

    public <T> List<T> list(String key, Class<T> type) {
        List<?> elements = as(List.class, key, members.get(key));
        return elements.stream().map(element -> as(type, key, element)).toList();
    }

    /** Every member, each of which is text. */
    public Map<String, String> texts() {
        return members.keySet().stream().map(String::valueOf).collect(Collectors.toMap(key -> key, this::text));
    }

    private <T> T as(Class<T> type, String key, @Nullable Object value) {
        if (value == null || !type.isInstance(value)) {
            throw new InputException(
                    file + " is damaged: '" + key + "' is missing or of the wrong type. Restore it, or run again.");
        }
        return type.cast(value);
    }

    private static Map<String, @Nullable Object> members(JsonParser parser) throws IOException {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            members.put(key, value(parser));
        }
        return members;
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> members(parser);
            case START_ARRAY -> {
                List<@Nullable Object> elements = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(value(parser));
                }
                yield elements;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_STRING -> parser.getText();
            default -> null;
        };
    }
}
