package io.pfold.spi;

/**
 * Something pfold finds with {@link java.util.ServiceLoader} and users choose by name. A plugin has a public constructor
 * without arguments, and is called from several threads at once.
 */
public interface Plugin {
    /** {@return the name users type: lower-case ASCII letters, digits, {@code -} and {@code _}} */
    String name();

    /** {@return one line for {@code pfold plugins}} */
    String description();
}
