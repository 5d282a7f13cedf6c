package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the rows of a table are written.
 *
 * @param mark the decimal mark
 * @param markIsCertain whether the other mark can only separate thousands, even in 1.234
 */
record Syntax(Flavour flavour, char delimiter, char mark, boolean markIsCertain) {
    /** The formats whose rows need something of their own. */
    enum Flavour {
        PLAIN,
        PLUMED,
        COLVARS,
        XVG
    }

    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "null", "none");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(?:N/A|NV\\b|DIV/0!|[A-Z]{3,5}[!?](?![ \\w])|#+[,;\\t])");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' \u00a0\u202f\u2019])\\d{3}((?:\\1\\d{3}){0,5})([.,]\\d+)?");

    static Syntax spaced(Flavour flavour) {
        return new Syntax(flavour, Fields.WHITESPACE, '.', false);
    }

    /** Tells whether a line that is not blank is a comment. A spreadsheet's #N/A is a value. */
    boolean isComment(Lines line) {
        byte first = line.bytes()[line.indent()];
        if (first == '#') {
            return !SPREADSHEET_ERROR.matcher(line.text().strip()).lookingAt();
        }
        return first == '@' && flavour == Flavour.XVG;
    }

    /** PLUMED and Colvars end every row, so one without an end was cut off, whatever it looks like. */
    boolean endsEveryRow() {
        return flavour == Flavour.PLUMED || flavour == Flavour.COLVARS;
    }

    int split(Lines line, Fields fields) {
        byte[] bytes = line.bytes();
        if (flavour == Flavour.COLVARS) {
            for (int i = line.start(); i < line.end(); i++) {
                if (bytes[i] == '(' || bytes[i] == ')' || bytes[i] == ',') {
                    bytes[i] = ' ';
                }
            }
        }
        return fields.split(bytes, line.start(), line.end(), delimiter);
    }

    static boolean isMissing(String field) {
        return MISSING.contains(field.toLowerCase(Locale.ROOT));
    }

    /** Parses a field that is no plain number: a missing value, or one with separated thousands. */
    double lenient(String field) {
        if (isMissing(field)) {
            return Double.NaN;
        }
        Matcher grouped = GROUPED.matcher(field);
        if (grouped.matches()) {
            char separator = grouped.group(1).charAt(0);
            boolean couldBeDecimal =
                    (separator == '.' || separator == ',') && grouped.group(2).isEmpty() && grouped.group(3) == null;
            boolean markFits = grouped.group(3) == null || grouped.group(3).charAt(0) == mark;
            if (separator != mark && markFits && (markIsCertain || !couldBeDecimal)) {
                return Numbers.parse(field.replace(grouped.group(1), "").replace(mark, '.'));
            }
        }
        return Numbers.INVALID;
    }

    /** Tells whether a field is a number with either decimal mark. */
    static boolean isNumber(String field) {
        return !Numbers.isInvalid(Numbers.parse(field.endsWith(",") ? field : field.replace(',', '.')))
                || GROUPED.matcher(field).matches();
    }
}
