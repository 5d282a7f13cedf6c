package io.pfold.spi;

import java.io.IOException;
import java.util.Optional;
import java.util.function.LongPredicate;

/** A file whose header has been read. It holds nothing open, so that 100,000 of them can exist at once. */
public interface Recording {
    /** {@return what each frame holds} */
    Schema schema();

    /**
     * {@return how many parts can be read independently} Each part is a run of whole trajectories, and their number
     * depends on the file alone. A file that holds only a topology has none.
     */
    default int parts() {
        return 1;
    }

    /**
     * Skips to a frame, if the format allows that at little cost. pfold then reads such frames again when it needs them,
     * in place of keeping them all.
     *
     * @param frame its number in the whole file, from 0
     * @return a recording whose first part starts there; by default, nothing
     */
    default Optional<Recording> from(long frame) {
        return Optional.empty();
    }

    /**
     * Says that only the first atoms and the box are wanted, so that a reader can skip the rest.
     *
     * @param atoms how many
     * @return a recording with the same schema, whose later atoms may have any values; by default this one
     */
    default Recording upTo(int atoms) {
        return this;
    }

    /**
     * Says that only some frames are wanted, so that a reader need not decode the rest. It still hands them all over.
     *
     * @param frames tests a frame's number in the whole file, from 0
     * @return a recording whose other frames may have any values; by default this one
     */
    default Recording only(LongPredicate frames) {
        return this;
    }

    /**
     * Streams the frames of one part, in order. Different parts may be read at once.
     *
     * @param part which, from 0
     * @param sink receives the frames; anything it throws passes through
     * @throws IOException if the file cannot be read
     * @throws InputException if it is damaged
     */
    void read(int part, FrameSink sink) throws IOException;
}
