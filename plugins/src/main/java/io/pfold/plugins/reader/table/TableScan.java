package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds a table's headers and rows without parsing the numbers, since a restart may change the columns anywhere. */
final class TableScan {
    /** A column that more than this share of the rows lack is no CV by default. */
    private static final double ABSENT_SHARE = 0.05;

    private static final int FORMAT_SAMPLE = 64;

    private final Path file;
    private final Dialect dialect;
    private final Lines line;
    private final List<Segment> segments = new ArrayList<>();
    private List<Column> columns = List.of();
    private double timeUnit;
    private long firstLine;
    private long lastLine;
    private long rows;
    private long allRows;

    /** The decimals that every sampled row ends with, or -1 if they differ. */
    private int decimals;

    private TableScan(Path file, Dialect dialect) {
        this.file = file;
        this.dialect = dialect;
        this.line = dialect.line;
    }

    /** Makes the dialect of a format. */
    interface Format {
        Dialect dialect(Lines line) throws IOException;
    }

    static Recording open(Path file, Map<String, String> options, Format format) throws IOException {
        try (Lines line = new Lines(file, options)) {
            TableScan scan = new TableScan(file, format.dialect(line));
            scan.dialect.formerRoles = Reading.isUpTo(options, 2);
            scan.findSegments();
            return new TableRecording(
                    file,
                    options,
                    scan.dialect.syntax,
                    Schema.ofColumns(scan.union()),
                    scan.segments,
                    scan.dialect.warnings);
        }
    }

    private void findSegments() throws IOException {
        boolean interrupted = true;
        boolean cut = false;
        while (!dialect.finished && line.nextFilled()) {
            if (dialect.syntax.isComment(line)) {
                dialect.comment(line.text().strip());
                interrupted = true;
            } else if (dialect.syntax.endsEveryRow() && isHeader(line.from((byte) '#'))) {
                // A run that was killed in mid-row, and restarted.
                closeSegment();
                dialect.warnings.add(line.place() + ": a row is cut off by a new header, and is dropped.");
                dialect.comment(line.from((byte) '#').strip());
                interrupted = true;
            } else if (!dialect.isRow()) {
                closeSegment();
                interrupted = true;
            } else if (!line.terminated() && isCut()) {
                cut = true;
            } else {
                if (interrupted) {
                    startSegment();
                    interrupted = false;
                }
                if (allRows < FORMAT_SAMPLE) {
                    decimals = allRows == 0 || decimals == line.decimals() ? line.decimals() : -1;
                }
                lastLine = line.number();
                rows++;
                allRows++;
            }
        }
        closeSegment();
        if (segments.isEmpty()) {
            throw new InputException(file + ": holds no whole row of numbers. Check that the run wrote any.");
        }
        if (cut || line.gzipCut()) {
            dialect.warnings.add(Limits.cutOff(line.place(), allRows));
        }
        if (line.guessedEncoding()) {
            dialect.warnings.add(file + ": is not UTF-8, so its names were read as windows-1252."
                    + " If they look wrong, give withReadOption(encoding=NAME).");
        }
    }

    /** Editors also leave the last line end out, so elsewhere it takes a number shorter than a fixed format allows. */
    private boolean isCut() {
        return dialect.syntax.endsEveryRow() || line.gzipCut() || (allRows >= 8 && line.decimals() < decimals);
    }

    private void startSegment() {
        List<Column> next = distinct(dialect.columns());
        if (!next.equals(columns) || timeUnit != dialect.timeUnit) {
            closeSegment();
            columns = next;
            timeUnit = dialect.timeUnit;
        }
        if (rows == 0) {
            firstLine = line.number();
        }
    }

    private void closeSegment() {
        if (rows > 0) {
            segments.add(new Segment(columns, timeUnit, firstLine, lastLine, rows));
            rows = 0;
        }
    }

    private static List<Column> distinct(List<Column> columns) {
        Set<String> taken = new HashSet<>();
        Object2IntOpenHashMap<String> repeats = new Object2IntOpenHashMap<>();
        List<Column> distinct = new ArrayList<>();
        for (Column column : columns) {
            String name = column.name();
            while (!taken.add(name)) {
                name = column.name() + "_" + (repeats.addTo(column.name(), 1) + 2);
            }
            distinct.add(new Column(name, column.role(), column.period()));
        }
        return distinct;
    }

    private List<Column> union() {
        Map<String, Column> union = new LinkedHashMap<>();
        Map<String, Long> present = new HashMap<>();
        for (Segment segment : segments) {
            for (Column column : segment.columns()) {
                union.merge(
                        column.name(),
                        column,
                        (first, later) -> first.period() == 0 && later.period() != 0 ? later : first);
                present.merge(column.name(), segment.rows(), Long::sum);
            }
        }
        Limits.columns(file, union.size());
        List<Column> all = new ArrayList<>();
        List<String> partial = new ArrayList<>();
        List<String> demoted = new ArrayList<>();
        for (Column column : union.values()) {
            long absent = allRows - present.getOrDefault(column.name(), 0L);
            boolean demote = column.role() == Role.VALUE && absent > ABSENT_SHARE * allRows;
            if (absent > 0) {
                (demote ? demoted : partial).add(column.name());
            }
            all.add(demote ? new Column(column.name(), Role.OTHER, column.period()) : column);
        }
        warnAbsent(partial, "");
        warnAbsent(demoted, ", and are not used as CVs unless named with withCvs()");
        return all;
    }

    private void warnAbsent(List<String> names, String consequence) {
        if (!names.isEmpty()) {
            dialect.warnings.add(file + ": the header changes midway. The columns "
                    + Lines.quote(String.join(", ", names)) + " are NaN where it lacks them" + consequence + ".");
        }
    }

    private static boolean isHeader(String text) {
        return text.startsWith("#!") || text.startsWith("# step ");
    }
}
