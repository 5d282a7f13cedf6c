package io.pfold.core.model;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes the numbers and texts of which stored files are made. docs/model-format.md defines them. */
final class Encoder {
    private ByteBuffer bytes = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);

    /** A number from 0 up, seven bits to a byte. */
    Encoder count(int value) {
        int rest = value;
        for (; (rest & ~0x7f) != 0; rest >>>= 7) {
            room(1).put((byte) (rest | 0x80));
        }
        room(1).put((byte) rest);
        return this;
    }

    Encoder flag(boolean value) {
        return count(value ? 1 : 0);
    }

    Encoder integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    Encoder single(float value) {
        room(Float.BYTES).putFloat(value);
        return this;
    }

    Encoder real(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    Encoder text(String value) {
        byte[] encoded = value.getBytes(StandardCharsets.UTF_8);
        return count(encoded.length).raw(encoded);
    }

    Encoder texts(List<String> values) {
        count(values.size());
        for (String value : values) {
            text(value);
        }
        return this;
    }

    Encoder dictionary(Map<String, String> entries) {
        count(entries.size());
        for (Map.Entry<String, String> entry : entries.entrySet()) {
            text(entry.getKey()).text(entry.getValue());
        }
        return this;
    }

    Encoder counts(int[] values) {
        count(values.length);
        for (int value : values) {
            count(value);
        }
        return this;
    }

    Encoder singles(float[] values) {
        count(values.length);
        for (float value : values) {
            single(value);
        }
        return this;
    }

    Encoder raw(byte[] values) {
        room(values.length).put(values);
        return this;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private ByteBuffer room(int length) {
        if (bytes.remaining() < length) {
            bytes = ByteBuffer.allocate(Math.max(2 * bytes.capacity(), bytes.position() + length))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(bytes.flip());
        }
        return bytes;
    }
}
