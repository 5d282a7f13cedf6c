package io.pfold.report.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that several parts of a job add to, in order. It spares the start-up time of a data-binding library.
 */
public final class JsonObject {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /**
     * Sets a member: a number, boolean, object, map, iterable or double array, or else the text of anything. NaN and
     * infinities, which JSON lacks, become null.
     */
    public JsonObject put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** The object under a key, which is made if it is not there yet. */
    public JsonObject object(String key) {
        if (members.get(key) instanceof JsonObject existing) {
            return existing;
        }
        JsonObject made = new JsonObject();
        members.put(key, made);
        return made;
    }

    public JsonObject putAll(Map<?, ?> more) {
        more.forEach((key, value) -> put(String.valueOf(key), value));
        return this;
    }

    /** Writes a whole file, atomically. */
    public void write(Path target) {
        AtomicFile.writeText(target, writer -> writer.append(toString()).append('\n'));
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try (JsonGenerator json = factory.createGenerator(text).useDefaultPrettyPrinter()) {
            emit(json, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void emit(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
            json.writeNull();
        } else if (value instanceof JsonObject object) {
            emit(json, object.members);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : map.entrySet()) {
                json.writeFieldName(String.valueOf(member.getKey()));
                emit(json, member.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof double[] numbers) {
            emit(json, Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof Iterable<?> elements && !(value instanceof Path)) {
            json.writeStartArray();
            for (Object element : elements) {
                emit(json, element);
            }
            json.writeEndArray();
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }
}
