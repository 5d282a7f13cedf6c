package io.pfold.plugins.reader.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pfold.spi.InputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipException;

/** The lines of a text file as ranges of UTF-8 bytes, whatever its compression, encoding and line ends. */
public final class Lines implements Closeable {

    private static final int BLOCK = 64 << 10;

    private final Path file;
    private final InputStream in;
    private byte[] bytes;
    private int start;
    private int end;
    private int next;
    private int filled;
    private long number;
    private byte terminator;
    private boolean exhausted;
    private boolean terminated = true;
    private boolean gzipCut;
    private boolean guessedEncoding;
    private int previousDecimals;

    /** Opens a file, honouring the option {@code encoding}. */
    public Lines(Path file, Map<String, String> options) throws IOException {
        this.file = file;
        bytes = new byte[(int) Math.max(256, Math.min(BLOCK, Files.size(file) + 1))];
        in = TextStreams.open(file, options.get("encoding"), bytes.length);
    }

    /** Moves to the next line, and returns false at the end of the file. */
    public boolean next() throws IOException {
        int stop = find(next);
        if (stop < 0) {
            previousDecimals = decimals();
            while (stop < 0 && !exhausted) {
                int searched = terminator == 0 ? 0 : filled - next;
                refill();
                stop = find(searched);
            }
            if (stop < 0) {
                if (next >= filled) {
                    start = end = 0;
                    return false;
                }
                stop = filled;
                terminated = bytes[stop - 1] == '\r';
            }
        }
        start = next;
        end = stop;
        next = Math.min(stop + 1, filled);
        number++;
        // DOS ends a file with Ctrl-Z, and joined files have a byte-order mark on any line.
        while (end > start && (bytes[end - 1] == '\r' || bytes[end - 1] == 0x1a)) {
            end--;
        }
        while (end - start >= 3 && bytes[start] == (byte) 0xef && Heads.has(bytes, start + 1, "\u00bb\u00bf")) {
            start += 3;
        }
        return true;
    }

    /** Moves to the next line that is not blank, and returns false at the end of the file. */
    public boolean nextFilled() throws IOException {
        while (next()) {
            if (indent() < end) {
                return true;
            }
        }
        return false;
    }

    private int find(int from) {
        if (terminator == 0) {
            return -1;
        }
        int stop = Words.find(bytes, from, filled, terminator);
        return stop < filled ? stop : -1;
    }

    private void refill() throws IOException {
        filled -= next;
        System.arraycopy(bytes, next, bytes, 0, filled);
        next = 0;
        if (filled == bytes.length) {
            if (filled >= Limits.LINE_BYTES) {
                throw new InputException(file + ", line " + (number + 1) + ": longer than the limit of "
                        + (Limits.LINE_BYTES >> 20) + " MiB. Check that this is a text file with one row to a line.");
            }
            bytes = Arrays.copyOf(bytes, Math.min(2 * filled, Limits.LINE_BYTES));
        }
        try {
            while (filled < bytes.length && !exhausted) {
                int count = in.read(bytes, filled, bytes.length - filled);
                exhausted = count < 0;
                filled += Math.max(count, 0);
            }
        } catch (EOFException e) {
            exhausted = true;
            gzipCut = true;
        } catch (ZipException e) {
            throw TextStreams.badGzip(file, e);
        }
        // A carriage return ends lines by itself only in a file that starts without any line feed.
        for (int i = 0; number == 0 && i < filled && terminator != '\n'; i++) {
            if (bytes[i] == '\n' || (bytes[i] == '\r' && (exhausted || i + 2 < filled))) {
                terminator = bytes[i];
            }
        }
    }

    /** Returns the array that holds the line. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns where the line starts. */
    public int start() {
        return start;
    }

    /** Returns where the line ends. */
    public int end() {
        return end;
    }

    /** Returns where the line's first visible character is, or its end. */
    public int indent() {
        int i = start;
        while (i < end && Fields.isSpace(bytes[i])) {
            i++;
        }
        return i;
    }

    /** Returns the line's number, from 1. */
    public long number() {
        return number;
    }

    /** Tells whether the line has a line end, which only the last can lack. */
    public boolean terminated() {
        return terminated;
    }

    /** Tells whether the gzip stream stopped before its end. */
    public boolean gzipCut() {
        return gzipCut;
    }

    /** Tells whether some text was not UTF-8, and was read as windows-1252. */
    public boolean guessedEncoding() {
        return guessedEncoding;
    }

    /** Returns how many characters follow the decimal mark of the line's last word, or -1 without one. */
    public int decimals() {
        for (int i = end - 1; i >= start && !Fields.isSpace(bytes[i]); i--) {
            if (bytes[i] == '.' || bytes[i] == ',') {
                return end - 1 - i;
            }
        }
        return -1;
    }

    /** Tells whether the file ends in a number that has fewer decimals than the one above it. */
    public boolean endsInShortNumber() {
        return !terminated && (gzipCut || decimals() < previousDecimals);
    }

    /** Tells whether the line starts with this ASCII text. */
    public boolean startsWith(String prefix) {
        int length = prefix.length();
        int i = 0;
        while (i < length && start + i < end && bytes[start + i] == prefix.charAt(i)) {
            i++;
        }
        return i == length;
    }

    /** Returns the rest of the line from where a byte first occurs, or nothing. */
    public String from(byte wanted) {
        int at = Words.find(bytes, start, end, wanted);
        return at < end ? decode(at, end) : "";
    }

    /** Returns the line. */
    public String text() {
        return decode(start, end);
    }

    /** Returns the trimmed text in fixed columns, counted from 0; the line may be shorter. */
    public String text(int from, int to) {
        return decode(Math.min(start + from, end), Math.min(start + to, end)).strip();
    }

    /** Returns the number in fixed columns, counted from 0. */
    public double number(int from, int to) {
        double value = start + to > end ? Numbers.INVALID : Numbers.parse(bytes, start + from, start + to, '.');
        if (Numbers.isInvalid(value)) {
            throw error("columns " + (from + 1) + " to " + to + " should hold a number, not " + quote(text(from, to)));
        }
        return value;
    }

    String decode(int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        if (text.indexOf(0xfffd) < 0) {
            return text;
        }
        guessedEncoding = true;
        return new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    /** Quotes a file's text for a message, short and without control characters. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
    }

    /** Names the file and the line. */
    public String place() {
        return file + ", line " + number;
    }

    /** Describes a fault in this line. */
    public InputException error(String cause) {
        return new InputException(place() + ": " + cause + ". Correct the line or write the file again.");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
