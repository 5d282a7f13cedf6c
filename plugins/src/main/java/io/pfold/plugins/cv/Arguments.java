package io.pfold.plugins.cv;

import io.pfold.spi.CvContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Schema;
import io.pfold.spi.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The arguments of a generator that works on atoms. */
final class Arguments {
    private static final Pattern LENGTH =
            Pattern.compile("(?iu)((?:\\d++\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)\\s*(?:nm|(a|å|angstrom))?");

    private final String usage;
    private final List<String> values;
    private final Schema schema;
    private final boolean formerSolvent;

    /** Checks that the input has atoms, and the number of arguments. */
    Arguments(String usage, List<String> values, CvContext context, int fewest, int most) {
        this.usage = usage;
        this.values = values;
        schema = context.schema();
        formerSolvent = Reading.isUpTo(context.options(), 2);
        if (schema.atoms() == 0) {
            throw new InputException(usage + " needs coordinates, but the input is a table. Use its columns by name.");
        }
        if (values.size() < fewest || values.size() > most) {
            throw error("This call has " + values.size() + (values.size() == 1 ? " argument." : " arguments."));
        }
    }

    /** The first arguments as different atoms, from 0. */
    int[] atoms(int count) {
        int[] atoms = values.stream().limit(count).mapToInt(this::atom).toArray();
        if (Arrays.stream(atoms).distinct().count() < count) {
            throw error("An atom is named twice, but they must differ.");
        }
        return atoms;
    }

    /** The atoms of a selection; without one, those of the default, or all if atoms have no names. */
    int[] selection(int position, String byDefault) {
        String otherwise = schema.topology().isPresent() ? byDefault : "all";
        String text = position < values.size() ? values.get(position) : otherwise;
        return Selection.atoms(formerSolvent ? withFormerSolvent(text) : text, schema);
    }

    /** Up to the second release, lipids and Martini's small waters were solute. */
    static String withFormerSolvent(String selection) {
        return selection
                .replaceAll("(?i)\\bwater\\b", "(water and not resname SW TW)")
                .replaceAll("(?i)\\bsolute\\b", "(solute or lipids or resname SW TW)");
    }

    /** The pairs within the one selection, or between the two. */
    Pairs pairs(String byDefault) {
        int[] first = selection(0, byDefault);
        return new Pairs(first, values.size() > 1 ? selection(1, byDefault) : first);
    }

    static boolean isLength(String text) {
        return LENGTH.matcher(text).matches();
    }

    /** A positive length in nm. */
    static float length(String text) {
        Matcher matcher = LENGTH.matcher(text);
        float length = matcher.matches()
                ? (float) (Double.parseDouble(matcher.group(1)) * (matcher.group(2) == null ? 1 : 0.1))
                : 0;
        if (length < Float.MIN_NORMAL || Float.isInfinite(length)) {
            throw new InputException("'" + text + "' is not a positive length. Write it as 0.45, 0.45nm or 4.5A.");
        }
        return length;
    }

    InputException error(String problem) {
        return new InputException(problem + " Write " + usage + ".");
    }

    private int atom(String text) {
        int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (number < 1 || number > schema.atoms()) {
            throw error("'" + text + "' is not an atom's number: atoms count from 1 to " + schema.atoms() + ".");
        }
        return number - 1;
    }
}
