package io.pfold.plugins.reader.text;

import io.pfold.spi.FrameSink;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;

/** A file that names atoms and has no frames. */
record TopologyFile(Schema schema) implements Recording {
    @Override
    public int parts() {
        return 0;
    }

    @Override
    public void read(int part, FrameSink sink) {
        throw new IndexOutOfBoundsException("a topology has no part " + part);
    }
}
