package io.pfold.core.model;

import io.pfold.spi.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/**
 * What surrounds the content of a stored file: eight bytes that name its kind, a version, and at the end a checksum.
 */
enum Container {
    MODEL("PFOLDMOD", "model"),
    CHECKPOINT("PFOLDCHK", "checkpoint");

    static final int VERSION = 2;
    static final int MOST_BYTES = 256 << 20;
    private static final int HEADER_BYTES = 12;

    private final String magic;
    private final String noun;

    Container(String magic, String noun) {
        this.magic = magic;
        this.noun = noun;
    }

    Encoder begin() {
        return new Encoder().raw(magic.getBytes(StandardCharsets.US_ASCII)).integer(VERSION);
    }

    static byte[] seal(Encoder content) {
        byte[] bytes = content.integer(0).toBytes();
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - Integer.BYTES, checksum(bytes));
        return bytes;
    }

    /** Reads a file up to its content. */
    Decoder open(Path file) {
        String name = file.toString();
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    "There is no " + noun + " at " + name + ". Name a run folder, or the " + noun + " file in one.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MOST_BYTES) {
                checkHeader(in.readNBytes(HEADER_BYTES), name);
                throw tooLarge(name);
            }
            return open(in, name);
        } catch (IOException e) {
            throw new InputException("Cannot read " + name + ". Check its permissions and its disk.", e);
        }
    }

    /** Reads to the end of a stream. */
    Decoder open(InputStream in, String name) throws IOException {
        byte[] header = in.readNBytes(HEADER_BYTES);
        checkHeader(header, name);
        byte[] rest = in.readNBytes(MOST_BYTES - HEADER_BYTES);
        if (in.read() >= 0) {
            throw tooLarge(name);
        }
        byte[] bytes = ByteBuffer.allocate(header.length + rest.length)
                .put(header)
                .put(rest)
                .array();
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int end = bytes.length - Integer.BYTES;
        if (end < HEADER_BYTES || buffer.getInt(end) != checksum(bytes)) {
            throw damaged(name, "its checksum does not match, so it was cut short or changed");
        }
        return new Decoder(buffer.limit(end).position(HEADER_BYTES), name);
    }

    static InputException damaged(String name, String problem) {
        return new InputException(name + " is damaged: " + problem + ". Copy it again, or repeat the fit.");
    }

    static InputException tooNew(String name, String evidence) {
        return new InputException(name + " was written by a newer pfold: " + evidence + ". Upgrade pfold to use it.");
    }

    private static InputException tooLarge(String name) {
        return damaged(name, "it is larger than the limit of " + (MOST_BYTES >> 20) + " MB");
    }

    private void checkHeader(byte[] header, String name) {
        String start = new String(header, StandardCharsets.ISO_8859_1);
        if (!start.startsWith(magic) && !magic.startsWith(start)) {
            throw new InputException(
                    name + " is not a pfold " + noun + ". Name a run folder, or the " + noun + " file in one.");
        }
        if (header.length < HEADER_BYTES) {
            throw damaged(name, "it was cut short");
        }
        int version = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(magic.length());
        if (version > VERSION) {
            throw tooNew(name, "its format version is " + version + ", and this one reads up to " + VERSION);
        }
    }

    /** Of all but the last four bytes, which hold it. */
    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
