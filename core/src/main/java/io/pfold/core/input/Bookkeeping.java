package io.pfold.core.input;

import io.pfold.spi.Column;
import java.util.regex.Pattern;

/** Tells by their names the columns that describe the computer or number the runs, and not the system. */
final class Bookkeeping {
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(speed \\(ns/day\\)|ns/day|progress \\(%\\)|elapsed.*|time remaining.*|(wall|cpu)[ _-]?(time|clock).*|cpu|row|unnamed: 0)");
    private static final Pattern RUN =
            Pattern.compile("(?i)(walker|replica|run|traj|trajectory|shot)([ _-]?(id|index|number|no))?");

    private Bookkeeping() {}

    static boolean isNoCv(Column column) {
        return column.role() == Column.Role.VALUE
                && (CLOCK.matcher(column.name()).matches() || numbersRuns(column));
    }

    static boolean numbersRuns(Column column) {
        return RUN.matcher(column.name()).matches();
    }
}
