package io.pfold.spi;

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
}
