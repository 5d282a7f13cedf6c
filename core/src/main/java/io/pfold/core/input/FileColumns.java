package io.pfold.core.input;

import io.pfold.core.input.expression.ColumnNames;
import io.pfold.core.input.files.Formats;
import io.pfold.core.input.files.Notices;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one file keeps what is wanted of it. Positions that do not apply are −1.
 *
 * @param picks the position in this file of each slot
 * @param inOrder whether a row already starts with the slots
 */
record FileColumns(int[] picks, boolean inOrder, int id, int time, int step, int[] biases) {
    /** Matches a file with the first, by the names of their columns. */
    static FileColumns of(InputContext context, int[] needed, Formats.Opened file, Notices notices) {
        Schema wanted = context.schema();
        Schema found = file.schema();
        String firstName = context.plan().files().get(0);
        boolean byName = wanted.atoms() == 0 && found.atoms() == 0 && !isUnnamed(wanted) && !isUnnamed(found);
        if (!byName && (wanted.atoms() != found.atoms() || wanted.width() != found.width())) {
            throw new InputException(file.file() + " has " + contents(found) + ", but " + firstName + " has "
                    + contents(wanted) + ". All the files must describe one system; leave out those that do not.");
        }
        if (wanted.atoms() > 0 && !names(wanted).equals(names(found))) {
            throw new InputException("The columns beside " + file.file() + " differ from those beside " + firstName
                    + ". Give the same ones, in the same order.");
        }
        int[] picks = needed;
        if (byName && !names(wanted).equals(names(found))) {
            ColumnNames names = new ColumnNames(found);
            picks = Arrays.stream(needed)
                    .mapToObj(position -> wanted.columns().get(position).name())
                    .mapToInt(name -> names.find(name)
                            .orElseThrow(() -> new InputException(file.file() + " has no column '" + name + "', which "
                                    + firstName + " has. Its columns are " + Spelling.list(names.all())
                                    + ". Choose CVs that all the files share, with withCvs().")))
                    .toArray();
            if (context.plan().settings().cvs().isEmpty()) {
                warnOfExtras(file, picks, context, notices);
            }
        }
        String idName = context.plan().settings().timing().trajectoryColumn();
        int id = idName == null ? -1 : position(context, file, idName, "withTrajectoryColumn()");
        if (idName == null) {
            found.columns().stream()
                    .filter(Bookkeeping::numbersRuns)
                    .findFirst()
                    .ifPresent(column -> notices.warn(
                            "run column",
                            () -> file.file() + " has a column '" + column.name()
                                    + "', but is read as one run. If that column tells runs apart, add withTrajectoryColumn("
                                    + column.name() + ")."));
        }
        String timeName = context.plan().settings().timing().timeColumn();
        int[] chosen = picks;
        return new FileColumns(
                picks,
                IntStream.range(0, picks.length).allMatch(slot -> chosen[slot] == slot),
                id,
                timeName != null
                        ? position(context, file, timeName, "withTimeColumn()")
                        : withRole(found, Column.Role.TIME)
                                .filter(at -> at != id)
                                .findFirst()
                                .orElse(-1),
                withRole(found, Column.Role.STEP)
                        .filter(at -> at != id)
                        .findFirst()
                        .orElse(-1),
                withRole(found, Column.Role.BIAS).toArray());
    }

    private static int position(InputContext context, Formats.Opened file, String name, String flag) {
        // A column given by its number is the one that has that number in the first file.
        int inFirst = InputContext.column(context.schema(), name, flag, file.file());
        String header = context.schema().columns().get(inFirst).name();
        return isUnnamed(file.schema()) || names(file.schema()).equals(names(context.schema()))
                ? inFirst
                : InputContext.column(file.schema(), header, flag, file.file());
    }

    private static void warnOfExtras(Formats.Opened file, int[] picks, InputContext context, Notices notices) {
        ColumnNames known = new ColumnNames(context.schema());
        withRole(file.schema(), Column.Role.VALUE)
                .filter(at -> Arrays.stream(picks).noneMatch(pick -> pick == at))
                .mapToObj(at -> file.schema().columns().get(at).name())
                .filter(name -> known.find(name).isEmpty())
                .findFirst()
                .ifPresent(name -> notices.warn(
                        "extra column",
                        () -> file.file() + " has the column '" + name
                                + "', which the first file lacks. It is not used."));
    }

    private static IntStream withRole(Schema schema, Column.Role role) {
        return IntStream.range(0, schema.columns().size())
                .filter(at -> schema.columns().get(at).role() == role)
                .map(at -> schema.columnStart() + at);
    }

    static List<String> names(Schema schema) {
        return schema.columns().stream().map(Column::name).toList();
    }

    static boolean isUnnamed(Schema schema) {
        return IntStream.range(0, schema.columns().size())
                .allMatch(at -> schema.columns().get(at).name().equals("c" + (at + 1)));
    }

    private static String contents(Schema schema) {
        return schema.atoms() > 0
                ? schema.atoms() + " atoms"
                        + (schema.columns().isEmpty()
                                ? ""
                                : " and " + schema.columns().size() + " columns")
                : schema.width() + (schema.width() == 1 ? " column" : " columns");
    }
}
