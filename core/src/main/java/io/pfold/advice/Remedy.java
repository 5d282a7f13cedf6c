package io.pfold.advice;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing to do about a failed check: a sentence, in which each client names the controls in its own terms. */
public final class Remedy {
    /**
     * A control that a remedy names.
     *
     * @param control which
     * @param value what to set it to, or an empty text
     */
    public record Use(Control control, String value) {
        /** {@return the call of the Java API, such as {@code withLag(8)}} */
        @Override
        public String toString() {
            return control.call.replace("%s", value);
        }
    }

    private final List<Object> parts;

    private Remedy(List<Object> parts) {
        this.parts = parts;
    }

    /**
     * {@return the remedy that some parts make}
     *
     * @param parts in order, each a {@link Control}, a {@link Use} or a piece of text
     */
    public static Remedy of(Object... parts) {
        return new Remedy(Stream.of(parts)
                .map(part -> part instanceof Control control ? new Use(control, "") : part)
                .toList());
    }

    /** {@return the controls that it names, in order} */
    public List<Use> uses() {
        return parts.stream().filter(Use.class::isInstance).map(Use.class::cast).toList();
    }

    /**
     * {@return the sentence}
     *
     * @param terms how to name a control
     */
    public String inWords(Function<Use, String> terms) {
        return parts.stream()
                .map(part -> part instanceof Use use ? terms.apply(use) : part.toString())
                .collect(Collectors.joining());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Remedy that && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
        return parts.hashCode();
    }

    /** {@return the sentence in the terms of the Java API} */
    @Override
    public String toString() {
        return inWords(Use::toString);
    }
}
