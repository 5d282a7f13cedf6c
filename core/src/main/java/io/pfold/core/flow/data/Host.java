package io.pfold.core.flow.data;

import io.pfold.core.input.Input;
import io.pfold.spi.InputException;
import io.pfold.spi.Site;

/** A site as the flow sees it. */
public interface Host extends Site {
    /** Has the files of an input read, and their frames held. */
    default FileFrames read(Input input, Environment environment) {
        throw new InputException("This site holds frames of its own, and reads no files.");
    }

    /** The frames that the site was made with. */
    default Frames held(int halo) {
        throw new InputException(
                "This site holds no frames of its own. Give it to Resources.withSite, and read files.");
    }

    @Override
    default void close() {}
}
