package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads GROMACS structures, as a topology and as a trajectory. */
public final class GroReader implements TrajectoryReader {
    private static final Pattern CONTENT =
            Pattern.compile(".*\\R *\\d+ *\\R[ \\d]{5}[ \\w].{9}[ \\d]{5}(?: *-?\\d+\\.\\d+){3}");
    private static final int X = 20;

    /** Where each number of the box line belongs among a, b and c. */
    private static final int[] BOX_ORDER = {0, 4, 8, 1, 2, 3, 5, 6, 7};

    @Override
    public String name() {
        return "gro";
    }

    @Override
    public String description() {
        return "GROMACS structure, with one frame or many";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(CONTENT.matcher(Heads.text(head)).lookingAt(), fileName, ".gro");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TextRecording.open(file, options, Parser::new);
    }

    private static final class Parser extends FrameParser {
        Parser(Lines line) {
            super(line);
        }

        @Override
        boolean next() throws IOException {
            if (!line.nextFilled()) {
                return false;
            }
            String title = line.text();
            time = titleTime(title);
            needLine();
            // After an empty title, the line taken for the title was the count.
            boolean untitled = fields.split() > 1 && Numbers.parse(title) >= 1;
            int atoms = untitled ? Limits.atoms(line.place(), (long) Numbers.parse(title)) : atomCount();
            if (!untitled) {
                needLine();
            }
            String first = line.text();
            int point = first.indexOf('.', X);
            int width = first.indexOf('.', point + 1) - point;
            if (point < 0 || width < 2) {
                throw line.error("an atom with its coordinates should stand here");
            }
            for (int i = 0; i < atoms; i++) {
                if (i > 0) {
                    needLine();
                }
                add(
                        line.number(X, X + width),
                        line.number(X + width, X + 2 * width),
                        line.number(X + 2 * width, X + 3 * width),
                        1);
                if (topology != null) {
                    topology.add(line.text(10, 15), "", line.text(5, 10), line.text(0, 5), "");
                }
            }
            box();
            return true;
        }

        private void box() throws IOException {
            needLine();
            int count = fields.split();
            if (count != 3 && count != 9) {
                throw line.error("a box of 3 or 9 numbers should follow the atoms");
            }
            boolean wasTilted = box[3] != 0 || box[6] != 0 || box[7] != 0;
            if (!line.terminated() && expectedAtoms > 0 && (line.decimals() < 5 || (wasTilted && count == 3))) {
                throw new EOFException();
            }
            for (int i = 0; i < BOX_ORDER.length; i++) {
                box[BOX_ORDER[i]] = i < count ? (float) fields.number(i) : 0;
            }
        }
    }
}
