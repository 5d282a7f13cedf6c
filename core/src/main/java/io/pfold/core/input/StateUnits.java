package io.pfold.core.input;

import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number with {@code deg} or {@code A} becomes radians or nm, whereas a table's columns stay as they are stored. So
 * on a column that is in degrees or angstroms already, the state would silently be another.
 */
public final class StateUnits {
    private static final Pattern UNIT =
            Pattern.compile("(?iu)(?<![\\w.`])[\\d.]+(?:e[-+]?\\d+)?\\s*(deg\\b|°|(?:a|å|angstrom)\\b)");
    private static final double PAST_RADIANS = 6.4;

    private StateUnits() {}

    /** Refuses such a state where that is certain, and otherwise warns. */
    public static void check(Input input, Consumer<String> warn) {
        input.features().states().forEach(state -> check(input, state.text(), state.condition(), warn));
    }

    private static void check(Input input, String text, Cv condition, Consumer<String> warn) {
        InputContext context = input.context();
        Matcher unit = UNIT.matcher(text);
        if (context.schema().atoms() > 0 || !unit.find()) {
            return;
        }
        boolean angle = unit.group(1).equalsIgnoreCase("deg") || unit.group(1).equals("°");
        List<Column> columns = context.schema().columns();
        float[] first = context.firstFrame().orElse(new float[columns.size()]);
        int[] read = condition.inputs();
        boolean certain = List.of("colvars", "cpptraj").contains(context.format())
                || (angle
                        && Arrays.stream(read)
                                .allMatch(
                                        at -> Math.max(columns.get(at).period(), Math.abs(first[at])) > PAST_RADIANS));
        String problem =
                "In the state '" + text + "', " + unit.group() + " is converted to " + (angle ? "radians" : "nm")
                        + ", but the columns of " + input.plan().files().get(0) + " stay as they are stored";
        String stored = angle ? "degrees" : "angstroms";
        if (certain) {
            throw new InputException(problem + ", in " + stored + ". Leave the unit out.");
        }
        if (!context.format().equals("plumed")
                && !(angle && Arrays.stream(read).allMatch(at -> columns.get(at).period() > 0))) {
            warn.accept(problem + ". If they are in " + stored + ", leave the unit out.");
        }
    }
}
