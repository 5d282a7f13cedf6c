package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Times;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the headers of one table while it is scanned. */
abstract class Dialect {
    private static final Pattern TIME = Pattern.compile("(?i)(time|t)(?:[\\s_/(\\[]+(?:in )?([^\\s)\\]]+)[)\\]]?)?");
    private static final Pattern BIAS = Pattern.compile("(?i)(?<![a-z])bias(?![a-z])|bias(energy|potential)");
    private static final Set<String> STEPS =
            Set.of("step", "steps", "timestep", "frame", "frames", "index", "frame_index");

    final Lines line;
    final Fields fields;
    final Syntax syntax;
    final List<String> warnings = new ArrayList<>();

    /** Picoseconds in the unit of the time column. */
    double timeUnit = 1;

    /** Whether the rest of the file is to be ignored. */
    boolean finished;

    /** Whether columns get the roles that the second release gave them. */
    boolean formerRoles;

    Dialect(Lines line, Syntax syntax) {
        this.line = line;
        this.fields = new Fields(line);
        this.syntax = syntax;
    }

    /** Takes note of a comment. */
    abstract void comment(String text);

    /** Tells whether the current line, which is neither blank nor a comment, is a row, and takes note of it if not. */
    boolean isRow() throws IOException {
        return true;
    }

    /** Describes the current row, which is the first of the file or the first after other lines. */
    abstract List<Column> columns();

    /** Gives a column the role that its name suggests. A bare t counts as a time only in the first column. */
    final Column named(String name, int position) {
        String lower = name.toLowerCase(Locale.ROOT);
        Matcher time = TIME.matcher(name);
        if (time.matches()) {
            double unit = time.group(2) == null ? 1 : Times.unit(time.group(2));
            boolean spelled = time.group(1).length() > 1 || time.group(2) != null;
            if (!Double.isNaN(unit) && (spelled || position == 0)) {
                timeUnit = unit;
                return new Column(name, Role.TIME, 0);
            }
        }
        Role role =
                lower.endsWith("bias") || (!formerRoles && BIAS.matcher(name).find()) ? Role.BIAS : Role.VALUE;
        return new Column(name, STEPS.contains(lower) ? Role.STEP : role, 0);
    }

    /** Adds a column, or name_1, name_2 and so on for a vector. */
    static void addVector(List<Column> columns, String name, Role role, int width) {
        for (int i = 1; i <= width; i++) {
            columns.add(new Column(width == 1 ? name : name + "_" + i, role, 0));
        }
    }
}
