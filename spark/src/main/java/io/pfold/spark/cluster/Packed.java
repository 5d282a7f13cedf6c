package io.pfold.spark.cluster;

import io.pfold.spi.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.function.Supplier;

/**
 * A value in transit, or the reason why the input gave none. As bytes it can be counted, and it is safe from the
 * application's choice of serialiser: Spark's Kryo cannot make records.
 */
final class Packed<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private record Refusal(String message) implements Serializable {}

    private final byte[] bytes;

    private Packed(Object value) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new IllegalStateException("Cannot send a " + value.getClass().getName() + ": " + e, e);
        }
        bytes = buffer.toByteArray();
    }

    static <T> Packed<T> of(T value) {
        return new Packed<>(value);
    }

    /** Bad input travels as a result, since Spark would retry a failure and then bury its message. */
    static <T> Packed<T> attempt(Supplier<T> work) {
        try {
            return of(work.get());
        } catch (InputException e) {
            return new Packed<>(new Refusal(String.valueOf(e.getMessage())));
        }
    }

    int size() {
        return bytes.length;
    }

    /** A fresh copy of the value. */
    @SuppressWarnings("unchecked") // Only a T or a Refusal is ever packed.
    T open() {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            Object value = in.readObject();
            if (value instanceof Refusal refusal) {
                throw new InputException(refusal.message);
            }
            return (T) value;
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("The driver and the executors run different builds of pfold: " + e, e);
        }
    }
}
