package io.pfold.spi;

import java.util.List;
import java.util.Map;

/** A source of new trajectories: a model system, or an outside engine. */
public interface Simulator extends Plugin {
    /**
     * Something users set with {@code --set name=value}.
     *
     * @param name the key
     * @param defaultValue what applies when it is not set; empty if nothing does
     * @param description one line of help
     */
    record Parameter(String name, String defaultValue, String description) {}

    /** {@return every key that {@link #configure} accepts} */
    List<Parameter> parameters();

    /**
     * Fixes the parameters.
     *
     * @param settings the values that differ from the defaults, by key
     * @return something to run; a {@link ModelSystem} if it needs no input and knows its own answers
     * @throws InputException if a key is unknown or a value cannot be used
     */
    Simulation configure(Map<String, String> settings);
}
