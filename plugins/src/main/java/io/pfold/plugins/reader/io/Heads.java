package io.pfold.plugins.reader.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pfold.spi.TrajectoryReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Looks at the first bytes of a file. */
public final class Heads {
    private Heads() {}

    /** Tells whether the bytes from {@code at} on spell {@code magic}. */
    public static boolean has(byte[] head, int at, String magic) {
        int end = at + magic.length();
        return end <= head.length && Arrays.equals(head, at, end, magic.getBytes(ISO_8859_1), 0, magic.length());
    }

    /** Tells whether a file name has one of these endings. */
    public static boolean named(String fileName, String... endings) {
        return Arrays.stream(endings).anyMatch(fileName::endsWith);
    }

    /** Ranks the evidence for a format. */
    public static TrajectoryReader.Match match(boolean byContent, String fileName, String... endings) {
        if (byContent) {
            return TrajectoryReader.Match.CONTENT;
        }
        return named(fileName, endings) ? TrajectoryReader.Match.NAME : TrajectoryReader.Match.NO;
    }

    /** Decodes the bytes as text, without a byte-order mark. */
    public static String text(byte[] head) {
        String text = new String(head, encoding(head));
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    /** Finds UTF-16 and UTF-32 by their byte-order mark or their zero bytes; anything else passes for UTF-8. */
    static Charset encoding(byte[] head) {
        if (has(head, 0, "\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (has(head, 0, "\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        }
        if (has(head, 0, "\u00ff\u00fe") || zeroEveryOther(head, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        return has(head, 0, "\u00fe\u00ff") || zeroEveryOther(head, 0) ? StandardCharsets.UTF_16BE : UTF_8;
    }

    private static boolean zeroEveryOther(byte[] head, int zero) {
        return head.length >= 4 && head[zero] == 0 && head[zero + 2] == 0 && head[1 - zero] != 0 && head[3 - zero] != 0;
    }
}
