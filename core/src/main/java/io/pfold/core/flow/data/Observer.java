package io.pfold.core.flow.data;

import io.pfold.core.engine.shard.Stage;

/** Hears how the work goes. */
public interface Observer {
    /** The library's one way to speak unasked: warnings go to the platform's logger. */
    Observer LOGGER = new Observer() {};

    default void progress(Stage stage) {}

    default void note(String message) {}

    default void warn(String message) {
        System.getLogger("io.pfold").log(System.Logger.Level.WARNING, message);
    }
}
