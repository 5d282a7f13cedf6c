package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the Grace files that the GROMACS tools write. Columns are named after the legends. */
public final class XvgReader implements TrajectoryReader {
    private static final Pattern CONTENT = Pattern.compile("^@ *(?:title|xaxis|TYPE|s0|with)\\b", Pattern.MULTILINE);
    private static final Pattern LABEL = Pattern.compile(
            "@\\s*(?:([xy])axis\\s+label|s(\\d{1,6})\\s+legend|legend\\s+string\\s+(\\d{1,6}))\\s+\"(.*)\"");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:f\\{[^}]{0,30}}|[sSNx\\d])");

    @Override
    public String name() {
        return "xvg";
    }

    @Override
    public String description() {
        return "GROMACS and Grace table (.xvg)";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding", "time-unit"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        String text = Heads.text(head);
        return Heads.match(text.contains("@") && CONTENT.matcher(text).find(), fileName, ".xvg");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TableScan.open(file, options, Headers::new);
    }

    private static final class Headers extends Dialect {
        private final Map<Integer, String> labels = new HashMap<>();
        private String yLabel = "";
        private List<Column> columns = List.of();

        Headers(Lines line) {
            super(line, Syntax.spaced(Syntax.Flavour.XVG));
        }

        @Override
        void comment(String text) {
            Matcher label = LABEL.matcher(text);
            if (!label.lookingAt()) {
                return;
            }
            columns = List.of();
            if (label.group(1) == null) {
                labels.put(
                        1 + Integer.parseInt(Objects.requireNonNullElse(label.group(2), label.group(3))),
                        label.group(4));
            } else if (label.group(1).equals("x")) {
                labels.put(0, label.group(4));
            } else {
                yLabel = label.group(4);
            }
        }

        @Override
        boolean isRow() throws IOException {
            if (line.bytes()[line.indent()] != '&') {
                return true;
            }
            finished = true;
            String place = line.place();
            while (line.nextFilled()) {
                if (!syntax.isComment(line)) {
                    warnings.add(
                            place + ": only the first data set was read. Put each of the others in a file of its own.");
                    break;
                }
            }
            return false;
        }

        @Override
        List<Column> columns() {
            if (!columns.isEmpty()) {
                return columns;
            }
            List<String> row = fields.words(line.text(), Fields.WHITESPACE);
            long numbers = row.stream().filter(Syntax::isNumber).count();
            columns = new ArrayList<>();
            for (int i = 0; i < row.size(); i++) {
                String label = labels.getOrDefault(i, i == 1 && numbers == 2 ? yLabel : "");
                String name = label.isBlank()
                        ? "c" + (i + 1)
                        : ESCAPE.matcher(label).replaceAll("").strip();
                Role role = i == 0 ? named(label, 0).role() : Role.VALUE;
                if (i == 0
                        && (labels.isEmpty() || label.toLowerCase(Locale.ROOT).matches("time\\b.*"))) {
                    // Without labels, as after -xvg none, the first column is still the time.
                    role = Role.TIME;
                }
                boolean text = i > 0
                        && !labels.containsKey(i)
                        && row.get(i).matches("\\p{L}.*")
                        && !Syntax.isNumber(row.get(i));
                columns.add(new Column(name, text ? Role.TEXT : role, 0));
            }
            return columns;
        }
    }
}
