package io.pfold.core.input.expression;

import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the words, numbers and signs of an expression, and points at a place in it. */
final class Cursor {
    static final Pattern WORD = Pattern.compile("[\\p{L}_@][\\p{L}\\p{N}_@.]*");
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final String QUOTES = "\"'`";
    private static final int SHOWN_EACH_SIDE = 60;

    private final String text;
    private int at;

    Cursor(String text) {
        this.text = text;
    }

    /** An error that shows the expression with a mark under the place. */
    static InputException error(String text, int position, String problem) {
        int from = Math.max(0, position - SHOWN_EACH_SIDE);
        int to = Math.min(text.length(), position + SHOWN_EACH_SIDE);
        String before = (from > 0 ? "..." : "") + text.substring(from, position);
        String shown = before + text.substring(position, to) + (to < text.length() ? "..." : "");
        return new InputException(problem + "\nAt character " + (position + 1) + " of the expression:\n  "
                + shown.replaceAll("\\p{Cc}", " ") + "\n  " + " ".repeat(before.length()) + "^");
    }

    InputException error(int position, String problem) {
        return error(text, position, problem);
    }

    /** Skips white space, and gives the position of what follows. */
    int position() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    boolean atEnd() {
        return position() == text.length();
    }

    boolean sees(String sign) {
        return text.startsWith(sign, position());
    }

    boolean take(String sign) {
        boolean found = sees(sign);
        at += found ? sign.length() : 0;
        return found;
    }

    /** Takes a whole word, in either case. */
    boolean takeWord(String word) {
        int end = position() + word.length();
        boolean found = text.regionMatches(true, at, word, 0, word.length())
                && (end == text.length()
                        || !WORD.matcher("_" + text.charAt(end)).matches());
        at = found ? end : at;
        return found;
    }

    /** The next word, or an empty string. */
    String word() {
        return take(WORD);
    }

    /** The next number's text, or an empty string. */
    String number() {
        return take(NUMBER);
    }

    /** Takes a number's unit if it has one, and gives the factor to nm or radians. */
    double unit() {
        int start = position();
        String word = take("°") ? "deg" : word();
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "deg" -> Math.PI / 180;
            case "a", "å", "angstrom" -> 0.1;
            case "nm", "rad" -> 1;
            case "", "and", "or" -> {
                at = start;
                yield 1;
            }
            default ->
                throw error(
                        start,
                        "'" + word + "' is not a unit. Use deg, rad, nm, A or angstrom; to multiply, write *;"
                                + " put a column name that starts with a digit in backquotes.");
        };
    }

    /** The text between the quote mark that comes next and its partner. A doubled mark stands for itself. */
    String quoted() {
        int start = position();
        String mark = text.substring(at, ++at);
        StringBuilder content = new StringBuilder();
        while (true) {
            int end = text.indexOf(mark, at);
            if (end < 0) {
                throw error(start, "This " + mark + " is never closed. Add the closing " + mark + ".");
            }
            content.append(text, at, end);
            at = end + 1;
            if (!text.startsWith(mark, at)) {
                return content.toString();
            }
            content.append(mark);
            at++;
        }
    }

    /** A generator's arguments, up to and with the partner of the parenthesis at {@code open}. */
    List<String> rawArguments(int open) {
        List<String> arguments = new ArrayList<>();
        if (take(")")) {
            return arguments;
        }
        do {
            // Only a mark that starts an argument quotes, since atoms have names such as C1'.
            boolean inQuotes = !atEnd() && QUOTES.indexOf(text.charAt(at)) >= 0;
            arguments.add(inQuotes ? quoted() : bareArgument());
        } while (take(","));
        close(open);
        return arguments;
    }

    /** Takes the partner of the parenthesis at {@code open}. */
    void close(int open) {
        if (!take(")")) {
            throw atEnd() ? error(open, "This ( is never closed. Add the closing ).") : unexpected("a closing )");
        }
    }

    InputException unexpected(String wanted) {
        if (atEnd()) {
            return error(at, "The expression ends too early. Add " + wanted + ".");
        }
        String remedy = switch (text.charAt(at)) {
            case '&' -> "Write 'and' in place of &.";
            case '|' -> "Write 'or' in place of |.";
            case '!', '~' -> "Write 'not' to negate a condition.";
            case '=' -> "Compare with <, <=, >, >=, == or !=.";
            case '*' -> "Write a power with ^.";
            case ',' -> "Write decimals with a point, and give one expression at a time.";
            case ')' -> "Check that the parentheses match.";
            default -> "Put a column name with spaces or signs in backquotes, as in `end-to-end`.";
        };
        return error(at, "Expected " + wanted + " here. " + remedy);
    }

    private String bareArgument() {
        int start = at;
        for (int depth = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (depth == 0 && (c == ',' || c == ')')) {
                break;
            }
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth > Parser.MAX_DEPTH) {
                throw tooDeep();
            }
        }
        String argument = text.substring(start, at).strip();
        if (argument.isEmpty() && at < text.length()) {
            throw error(start, "An argument is missing here. Add it, or remove the comma.");
        }
        return argument;
    }

    InputException tooDeep() {
        return error(at, "The expression is nested more than " + Parser.MAX_DEPTH + " deep. Simplify it.");
    }

    private String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position(), text.length());
        if (!matcher.lookingAt()) {
            return "";
        }
        at = matcher.end();
        return matcher.group();
    }
}
