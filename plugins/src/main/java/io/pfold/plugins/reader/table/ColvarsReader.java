package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the trajectory file of the Colvars module. */
public final class ColvarsReader implements TrajectoryReader {
    /** Colvars pads its names, which tells its header from one that merely starts with a step. */
    private static final Pattern HEADER = Pattern.compile("# step {5}");

    private static final Set<String> COMPANIONS = Set.of("ft", "v", "x0", "r", "vr", "Ep", "Ek");

    @Override
    public String name() {
        return "colvars";
    }

    @Override
    public String description() {
        return "Colvars trajectory (.colvars.traj)";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding", "time-unit"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(HEADER.matcher(Heads.text(head)).lookingAt(), fileName, ".colvars.traj");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TableScan.open(file, options, Headers::new);
    }

    private static final class Headers extends Dialect {
        private List<String> names = List.of();

        Headers(Lines line) {
            super(line, Syntax.spaced(Syntax.Flavour.COLVARS));
        }

        @Override
        void comment(String text) {
            List<String> words = fields.words(text.substring(1), Fields.WHITESPACE);
            if (!words.isEmpty() && words.get(0).equalsIgnoreCase("step")) {
                names = words;
            }
        }

        @Override
        List<Column> columns() {
            IntArrayList widths = new IntArrayList();
            boolean inVector = false;
            String spaced = line.text().replace("(", " ( ").replace(")", " ) ").replace(',', ' ');
            for (String word : fields.words(spaced, Fields.WHITESPACE)) {
                if (word.equals(")")) {
                    inVector = false;
                } else if (inVector) {
                    widths.push(widths.popInt() + 1);
                } else {
                    inVector = word.equals("(");
                    widths.add(inVector ? 0 : 1);
                }
            }
            if (widths.size() != names.size() || widths.isEmpty() || widths.getInt(0) != 1) {
                throw line.error("the row has " + widths.size() + " values, but the \"# step\" header above names "
                        + names.size());
            }
            Set<String> all = new HashSet<>(names);
            List<Column> columns = new ArrayList<>();
            for (int i = 0; i < names.size(); i++) {
                addVector(columns, names.get(i), i == 0 ? Role.STEP : role(names.get(i), all), widths.getInt(i));
            }
            return columns;
        }

        private static Role role(String name, Set<String> all) {
            int bar = name.indexOf('_');
            String prefix = name.substring(0, Math.max(bar, 0));
            if (prefix.equals("fa") || prefix.equals("E")) {
                return Role.BIAS;
            }
            boolean companion = COMPANIONS.contains(prefix) && all.contains(name.substring(bar + 1));
            return companion || prefix.equals("W") ? Role.OTHER : Role.VALUE;
        }
    }
}
