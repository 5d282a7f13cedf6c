package io.pfold.plugins.reader.io;

import io.pfold.spi.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A window that slides over a binary file, so that small records cost no system call each. */
public final class BinaryFile implements Closeable {
    /** How much to read ahead when streaming frames. */
    public static final int STREAM = 256 << 10;

    /** How much to read ahead when reading a header. */
    public static final int HEADER = 1024;

    /** The window's array has this many bytes to spare, so that a decoder may load a word at its last byte. */
    private static final int SLACK = 16;

    private final Path path;
    private final FileChannel channel;
    private final long size;
    private final int readAhead;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private long windowStart;

    /** Opens a file, to be read big-endian. */
    public BinaryFile(Path path, int readAhead) throws IOException {
        this.path = path;
        this.readAhead = readAhead;
        this.size = Files.size(path);
        this.channel = FileChannel.open(path);
    }

    /** Opens a file whose frames are copied in bulk. The window of a large one is outside the heap, which saves a copy. */
    public static BinaryFile inBulk(Path path) throws IOException {
        BinaryFile file = new BinaryFile(path, STREAM);
        if (file.size > 16L * STREAM) {
            file.window = ByteBuffer.allocateDirect(STREAM + SLACK).limit(0);
        }
        return file;
    }

    /** Returns the file's length. */
    public long size() {
        return size;
    }

    /** Sets the byte order. */
    public void order(ByteOrder order) {
        this.order = order;
    }

    /** Tells whether these bytes lie within the file. */
    public boolean holds(long position, long length) {
        return position >= 0 && length >= 0 && length <= size - position;
    }

    /** Returns the window, positioned at these bytes. It is valid until the next call. */
    public ByteBuffer at(long position, long length) throws IOException {
        if (!holds(position, length) || length > Integer.MAX_VALUE - 2 * SLACK) {
            throw damaged(position, length + " bytes are needed here, but the file has " + size + " in all");
        }
        if (position < windowStart || position + length > windowStart + window.limit()) {
            fill(position, (int) Math.min(Math.max(length, readAhead), size - position));
        }
        return window.order(order).position((int) (position - windowStart));
    }

    private void fill(long position, int length) throws IOException {
        if (window.capacity() < length + SLACK) {
            window =
                    window.isDirect() ? ByteBuffer.allocateDirect(length + SLACK) : ByteBuffer.allocate(length + SLACK);
        }
        window.clear().limit(length);
        windowStart = position;
        while (window.hasRemaining()) {
            if (channel.read(window, position + window.position()) < 0) {
                throw damaged(position, "the file shrank while it was read");
            }
        }
    }

    /** Returns an integer of 4 or 8 bytes. */
    public long integer(long position, int bytes) throws IOException {
        return bytes == Integer.BYTES
                ? at(position, bytes).getInt()
                : at(position, bytes).getLong();
    }

    /** Copies floating-point values of 4 or 8 bytes each. */
    public void reals(long position, int bytes, float[] into, int offset, int count) throws IOException {
        ByteBuffer data = at(position, (long) bytes * count);
        if (bytes == Float.BYTES) {
            data.asFloatBuffer().get(into, offset, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            into[offset + i] = (float) data.getDouble();
        }
    }

    /** Tells whether only zero bytes follow, as when a machine fails while the file grows. */
    public boolean isZeroFrom(long position) throws IOException {
        for (long i = position; i < size; i++) {
            if (at(i, 1).get() != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the first bytes, refusing a gzipped file. */
    public byte[] magic(int length) throws IOException {
        byte[] magic = new byte[(int) Math.min(length, size)];
        at(0, magic.length).get(magic);
        if (Heads.has(magic, 0, "\u001f\u008b")) {
            throw new InputException(path + ": only text may be gzipped. Unpack this file with gunzip.");
        }
        return magic;
    }

    /** Describes damage at a place. */
    public InputException damaged(long position, String cause) {
        return new InputException(path + ", byte " + position + ": " + cause
                + ". The file is damaged or in another format; copy or write it again.");
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
