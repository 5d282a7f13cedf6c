package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The frames of a text file of coordinates, all of which have the atoms of the first. */
record TextRecording(Path file, Map<String, String> options, Format format, Schema schema) implements Recording {
    /** Makes the parser of a format. */
    interface Format {
        FrameParser parser(Lines line);
    }

    static Recording open(Path file, Map<String, String> options, Format format) throws IOException {
        try (Lines line = new Lines(file, options)) {
            FrameParser parser = format.parser(line);
            TopologyBuilder topology = new TopologyBuilder();
            parser.topology = topology;
            if (!parser.next()) {
                throw new InputException(file + ": holds no atoms. Check that it is in the format its name says.");
            }
            return new TextRecording(file, options, format, topology.schema(parser.coordinates.size() / 3));
        } catch (EOFException e) {
            throw new InputException(file + ": ends inside its first frame. Copy or write it again.", e);
        }
    }

    @Override
    public void read(int part, FrameSink sink) throws IOException {
        try (Lines line = new Lines(file, options)) {
            FrameParser parser = format.parser(line);
            for (long frames = 0; ; frames++) {
                parser.coordinates.clear();
                try {
                    if (!parser.next()) {
                        if (line.gzipCut()) {
                            sink.warn(Limits.cutOff(file, frames));
                        }
                        return;
                    }
                } catch (EOFException | InputException e) {
                    if (e instanceof InputException && line.terminated()) {
                        throw e;
                    }
                    sink.warn(Limits.cutOff(file, frames));
                    return;
                }
                if (parser.coordinates.size() != schema.boxStart()) {
                    throw line.error("this frame has " + parser.coordinates.size() / 3 + " atoms and the first has "
                            + schema.atoms());
                }
                parser.expectedAtoms = schema.atoms();
                parser.coordinates.addElements(schema.boxStart(), parser.box);
                if (frames == 0 && !parser.warning.isEmpty()) {
                    sink.warn(parser.warning);
                }
                if (!Double.isNaN(parser.step)) {
                    sink.step((long) parser.step);
                }
                sink.frame(parser.coordinates.elements(), 0, parser.time);
            }
        }
    }
}
