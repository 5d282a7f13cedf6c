package io.pfold.spi;

import java.util.Map;
import java.util.Optional;

/** What a {@link CvGenerator} may know about the input. */
public interface CvContext {
    /** {@return what each frame holds} */
    Schema schema();

    /**
     * Reads a reference structure that the user named.
     *
     * @param file the name as typed
     * @return its atoms and first frame
     * @throws InputException if it cannot be read
     */
    Structure structure(String file);

    /** {@return what the user passed as {@code --read key=value}} */
    default Map<String, String> options() {
        return Map.of();
    }

    /** {@return the values of the input's first frame, as the schema lays them out, if there is one} */
    default Optional<float[]> firstFrame() {
        return Optional.empty();
    }
}
