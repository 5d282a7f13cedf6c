package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Times;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The rows of a table. It reads the lines that the scan saw, so a file that is still growing gives the same rows twice.
 */
record TableRecording(
        Path file,
        Map<String, String> options,
        Syntax syntax,
        Schema schema,
        List<Segment> segments,
        List<String> warnings)
        implements Recording {
    TableRecording {
        String unit = options.get("time-unit");
        if (unit != null && Double.isNaN(Times.unit(unit))) {
            throw new InputException(
                    file + ": unknown withReadOption(time-unit=)" + unit + ". Give fs, ps, ns, us, ms or s.");
        }
    }

    @Override
    public void read(int part, FrameSink sink) throws IOException {
        warnings.forEach(sink::warn);
        try (Lines line = new Lines(file, options)) {
            RowParser parser = new RowParser(line, syntax, schema);
            String unit = options.get("time-unit");
            long frames = 0;
            for (Segment segment : segments) {
                parser.expect(segment.columns());
                double timeUnit = unit == null ? segment.timeUnit() : Times.unit(unit);
                while (line.number() < segment.lastLine() && line.nextFilled()) {
                    if (line.number() < segment.firstLine() || syntax.isComment(line)) {
                        continue;
                    }
                    try {
                        if (!parser.parse()) {
                            continue;
                        }
                    } catch (InputException e) {
                        if (line.terminated() || frames == 0) {
                            throw e;
                        }
                        sink.warn(Limits.cutOff(line.place(), frames));
                        return;
                    }
                    sink.frame(parser.row(), 0, parser.time() * timeUnit);
                    frames++;
                }
            }
            parser.cycling()
                    .ifPresent(
                            name -> sink.warn(
                                    file + ": the column " + Lines.quote(name)
                                            + " takes its values in turn, so each frame seems to have several rows, as for each residue. pfold takes every row for a frame. Give one row a frame, with a column for each value."));
        }
    }
}
