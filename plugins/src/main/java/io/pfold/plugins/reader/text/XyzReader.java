package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads XYZ files in angstrom, with the lattice of extended XYZ. */
public final class XyzReader implements TrajectoryReader {
    private static final Pattern CONTENT =
            Pattern.compile("[ \\t]*+\\d++[ \\t]*+\\R.*+\\R[ \\t]*+[A-Za-z]\\S*+(?:[ \\t]++[-+]?\\d*+\\.\\d\\S*+){3}");
    private static final Pattern LATTICE = Pattern.compile("(?i)Lattice=\"([^\"]*)\"");
    private static final Pattern PERIODIC = Pattern.compile("(?i)pbc=\"([TF])\\w* +([TF])\\w* +([TF])\\w*\"");
    private static final Pattern PROPERTIES = Pattern.compile("(?i)Properties=(\\S*?)\\bpos:R:3");

    @Override
    public String name() {
        return "xyz";
    }

    @Override
    public String description() {
        return "XYZ and extended XYZ coordinates";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(CONTENT.matcher(Heads.text(head)).lookingAt(), fileName, ".xyz", ".extxyz");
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
            int atoms = atomCount();
            needLine();
            String comment = line.text();
            time = titleTime(comment);
            Arrays.fill(box, 0);
            int x = 1;
            if (comment.indexOf('=') >= 0) {
                lattice(comment);
                x = positionField(comment);
            }
            for (int i = 0; i < atoms; i++) {
                needFields();
                add(fields.number(x), fields.number(x + 1), fields.number(x + 2), Boxes.ANGSTROM);
                if (topology != null) {
                    topology.add(fields.text(0), symbol(fields.text(0)), "UNK", "1", "");
                }
            }
            return true;
        }

        /** A label such as Si is an element; one such as CA is an atom name. */
        private static String symbol(String label) {
            return label.matches("[A-Z][a-z]?") ? label : "";
        }

        /** Properties are listed as name:type:width. */
        private static int positionField(String comment) {
            Matcher properties = PROPERTIES.matcher(comment);
            if (!properties.find()) {
                return 1;
            }
            return Arrays.stream(properties.group(1).split(":", -1))
                    .filter(word -> word.matches("\\d{1,2}"))
                    .mapToInt(Integer::parseInt)
                    .sum();
        }

        private void lattice(String comment) {
            Matcher lattice = LATTICE.matcher(comment);
            if (!lattice.find()) {
                return;
            }
            double[] values = fields.words(lattice.group(1), Fields.WHITESPACE).stream()
                    .mapToDouble(Numbers::parse)
                    .toArray();
            if (values.length != box.length || !Arrays.stream(values).allMatch(Double::isFinite)) {
                throw line.error("Lattice should hold nine numbers");
            }
            Matcher periodic = PERIODIC.matcher(comment);
            boolean flagged = periodic.find();
            for (int i = 0; i < box.length; i++) {
                box[i] = flagged && periodic.group(1 + i / 3).equalsIgnoreCase("F")
                        ? 0
                        : (float) (values[i] * Boxes.ANGSTROM);
            }
        }
    }
}
