package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.Schema;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the frames of one text file in turn. Coordinates grow with what is read, never with what a header claims. */
abstract class FrameParser {
    final Lines line;
    final Fields fields;
    final FloatArrayList coordinates = new FloatArrayList();
    final float[] box = new float[Schema.BOX_VALUES];
    double time = Double.NaN;
    double step = Double.NaN;

    /** What the user should hear of the file, once. */
    String warning = "";

    /** Receives the atoms' names, while the first frame is read for the schema. */
    @Nullable
    TopologyBuilder topology;

    /** The atoms in a whole frame, or 0 while that is not known. */
    int expectedAtoms;

    private static final Pattern TIME = Pattern.compile("(?:^|[\\s,])t=\\s*([-+.\\deE]+)");

    FrameParser(Lines line) {
        this.line = line;
        this.fields = new Fields(line);
    }

    /**
     * Adds a frame to the empty {@link #coordinates}, or returns false at the end of the file.
     *
     * @throws EOFException if the file ends inside the frame
     */
    abstract boolean next() throws IOException;

    /** Moves to a line that the frame needs. */
    final void needLine() throws IOException {
        if (!line.next()) {
            throw new EOFException();
        }
    }

    /** Moves to a line of numbers that the frame needs, and splits it. */
    final int needFields() throws IOException {
        if (!line.nextFilled() || (expectedAtoms > 0 && line.endsInShortNumber())) {
            throw new EOFException();
        }
        return fields.split();
    }

    /** Reads the current line as a number of atoms. */
    final int atomCount() {
        double count = fields.split() > 0 ? fields.parse(0, '.') : Double.NaN;
        if (count != Math.rint(count)) {
            throw line.error("the number of atoms should stand here, not " + Lines.quote(line.text()));
        }
        return Limits.atoms(line.place(), (long) count);
    }

    final void add(double x, double y, double z, double nanometres) {
        coordinates.add((float) (x * nanometres));
        coordinates.add((float) (y * nanometres));
        coordinates.add((float) (z * nanometres));
    }

    /** Returns the time that GROMACS writes into a title, or NaN. */
    static double titleTime(String title) {
        Matcher time = TIME.matcher(title);
        return time.find() ? Numbers.parse(time.group(1)) : Double.NaN;
    }
}
