package io.pfold.plugins.reader.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits a line into ranges of bytes, without allocating. */
public final class Fields {
    /** The delimiter that stands for any run of spaces and tabs. */
    public static final char WHITESPACE = ' ';

    private final Lines line;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;

    /** Follows the current line of a file. */
    public Fields(Lines line) {
        this.line = line;
    }

    static boolean isSpace(byte b) {
        return b == ' ' || b == '\t' || b == '\r' || b == '\f';
    }

    /** Splits the current line at white space, and returns the number of fields. */
    public int split() {
        return split(line.bytes(), line.start(), line.end(), WHITESPACE);
    }

    /** Splits any bytes. Double quotes protect a delimiter, and a {@code #} after white space starts a comment. */
    public int split(byte[] bytes, int from, int to, char delimiter) {
        count = 0;
        if (delimiter == WHITESPACE) {
            splitAtSpaces(bytes, from, to);
        } else {
            splitAt(bytes, from, to, delimiter);
        }
        return count;
    }

    private void splitAtSpaces(byte[] bytes, int i, int to) {
        while (true) {
            while (i < to && isSpace(bytes[i])) {
                i++;
            }
            if (i == to || (bytes[i] == '#' && count > 0 && (i + 1 == to || bytes[i + 1] != '!'))) {
                return;
            }
            int start = i;
            i = bytes[i] == '"' ? closingQuote(bytes, i, to) : i;
            i = Words.findControlOrSpace(bytes, i, to);
            while (i < to && !isSpace(bytes[i])) {
                i++;
            }
            add(bytes, start, i);
        }
    }

    private void splitAt(byte[] bytes, int i, int to, char delimiter) {
        for (; i <= to; i++) {
            while (i < to && bytes[i] != delimiter && isSpace(bytes[i])) {
                i++;
            }
            int start = i;
            i = i < to && bytes[i] == '"' ? closingQuote(bytes, i, to) : i;
            i = Words.find(bytes, i, to, (byte) delimiter);
            int end = i;
            while (end > start && isSpace(bytes[end - 1])) {
                end--;
            }
            add(bytes, start, end);
        }
    }

    private static int closingQuote(byte[] bytes, int opening, int to) {
        for (int i = opening + 1; i < to; i++) {
            if (bytes[i] == '"') {
                if (i + 1 == to || bytes[i + 1] != '"') {
                    return i;
                }
                i++;
            }
        }
        return opening;
    }

    private void add(byte[] bytes, int start, int end) {
        if (count == starts.length) {
            Limits.columns(line.place(), count + 1L);
            starts = Arrays.copyOf(starts, Math.min(2 * count, Limits.COLUMNS));
            ends = Arrays.copyOf(ends, starts.length);
        }
        boolean quoted =
                end - start >= 2 && (bytes[start] == '"' || bytes[start] == '\'') && bytes[end - 1] == bytes[start];
        starts[count] = quoted ? start + 1 : start;
        ends[count++] = quoted ? end - 1 : end;
    }

    /** Splits text that is not the current line, such as a header kept from earlier. */
    public List<String> words(String text, char delimiter) {
        byte[] bytes = text.getBytes(UTF_8);
        List<String> words = new ArrayList<>();
        for (int i = 0, n = split(bytes, 0, bytes.length, delimiter); i < n; i++) {
            words.add(new String(bytes, starts[i], ends[i] - starts[i], UTF_8)
                    .replace("\"\"", "\"")
                    .strip());
        }
        return words;
    }

    /** Tells whether a field is empty. */
    public boolean isEmpty(int field) {
        return starts[field] == ends[field];
    }

    /** Returns a field of the current line. */
    public String text(int field) {
        return line.decode(starts[field], ends[field]);
    }

    /** Parses a field of the current line, to {@link Numbers#INVALID} if it is no number. */
    public double parse(int field, char mark) {
        return Numbers.parse(line.bytes(), starts[field], ends[field], mark);
    }

    /** Returns a field of the current line that has to be a number. */
    public double number(int field) {
        double value = field < count ? parse(field, '.') : Numbers.INVALID;
        if (Numbers.isInvalid(value)) {
            throw line.error("field " + (field + 1) + " of " + Lines.quote(line.text()) + " should be a number");
        }
        return value;
    }
}
