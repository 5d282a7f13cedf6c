package io.pfold.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads one file format. pfold asks every reader about a file, and opens it with the surest. */
public interface TrajectoryReader extends Plugin {
    /** How sure a reader is that a file is in its format, from least to most. */
    enum Match {
        /** It is not. */
        NO,
        /** It could be, if no other reader claims it. */
        FALLBACK,
        /** Its name says so. */
        NAME,
        /** Its content says so. */
        CONTENT
    }

    /**
     * Judges a file without opening it.
     *
     * @param fileName its name in lower case, without folders or a final {@code .gz}
     * @param head its first bytes, at most 4096, unpacked if it is gzipped
     * @return how sure this reader is
     */
    Match recognise(String fileName, byte[] head);

    /**
     * Reads what is needed to describe a file, and closes it again.
     *
     * @param file the file
     * @param options what the user passed as {@code --read key=value}; a reader ignores keys it does not know
     * @return the description, from which frames can be read
     * @throws IOException if the file cannot be read
     * @throws InputException if it is damaged or past a limit
     */
    Recording open(Path file, Map<String, String> options) throws IOException;

    /** {@return the keys of the options that it takes, so that a misspelt one is refused; by default unknown, and any is accepted} */
    default Optional<Set<String>> options() {
        return Optional.empty();
    }
}
