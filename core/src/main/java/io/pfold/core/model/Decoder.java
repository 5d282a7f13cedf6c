package io.pfold.core.model;

import io.pfold.spi.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads what an {@link Encoder} wrote. No length is trusted before the bytes for it are seen to be there. */
final class Decoder {
    private final ByteBuffer bytes;
    private final String name;

    /** {@code name} is that of the file, for messages. */
    Decoder(ByteBuffer bytes, String name) {
        this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
        this.name = name;
    }

    int count() {
        long value = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            byte next = need(1).get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0 && value <= Integer.MAX_VALUE) {
                return (int) value;
            }
        }
        throw damaged("a count is too large");
    }

    int count(String what, int least, int most) {
        int value = count();
        if (value < least || value > most) {
            throw damaged(what + " is " + value + ", not from " + least + " to " + most);
        }
        return value;
    }

    boolean flag() {
        return count("a flag", 0, 1) == 1;
    }

    int integer() {
        return need(Integer.BYTES).getInt();
    }

    /** A number that may be infinite. */
    float bound() {
        float value = need(Float.BYTES).getFloat();
        require(!Float.isNaN(value), "a number is NaN");
        return value;
    }

    float single() {
        float value = bound();
        require(Float.isFinite(value), "a number is infinite");
        return value;
    }

    double real() {
        return need(Double.BYTES).getDouble();
    }

    String text() {
        byte[] encoded = new byte[length(1)];
        bytes.get(encoded);
        return new String(encoded, StandardCharsets.UTF_8);
    }

    List<String> texts() {
        return list(Decoder::text);
    }

    Map<String, String> dictionary() {
        Map<String, String> entries = new LinkedHashMap<>();
        for (int left = length(2); left > 0; left--) {
            entries.put(text(), text());
        }
        return Collections.unmodifiableMap(entries);
    }

    <T> List<T> list(Function<Decoder, T> element) {
        List<T> elements = new ArrayList<>();
        for (int left = length(1); left > 0; left--) {
            elements.add(element.apply(this));
        }
        return List.copyOf(elements);
    }

    int[] counts(String what, int most) {
        int[] values = new int[length(1)];
        for (int k = 0; k < values.length; k++) {
            values[k] = count(what, 0, most);
        }
        return values;
    }

    float[] singles(int expected) {
        require(length(Float.BYTES) == expected, "an array has the wrong length");
        float[] values = new float[expected];
        for (int k = 0; k < expected; k++) {
            values[k] = single();
        }
        return values;
    }

    void end() {
        require(!bytes.hasRemaining(), "bytes are left over");
    }

    void require(boolean holds, String otherwise) {
        if (!holds) {
            throw damaged(otherwise);
        }
    }

    InputException damaged(String problem) {
        return Container.damaged(name, problem + " at byte " + bytes.position());
    }

    InputException tooNew(String evidence) {
        return Container.tooNew(name, evidence);
    }

    private int length(int leastBytesEach) {
        int length = count();
        need((long) length * leastBytesEach);
        return length;
    }

    private ByteBuffer need(long length) {
        require(length <= bytes.remaining(), "it ends early");
        return bytes;
    }
}
