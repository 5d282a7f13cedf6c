package io.pfold.report.file;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file that appears whole or not at all. Closing it before {@link #commit} leaves an earlier file as it was. */
public final class AtomicFile implements AutoCloseable {
    /** Writes the content of a text file. */
    @FunctionalInterface
    public interface Text {
        void writeTo(Writer writer) throws IOException;
    }

    private final Path target;
    private final Path partial;
    private final FileChannel channel;

    public AtomicFile(Path target) {
        this.target = target;
        partial = target.resolveSibling(
                "." + target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".partial");
        try {
            channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw failure(target, e);
        }
        if (Boolean.getBoolean("pfold.deleteOnExit")) {
            partial.toFile().deleteOnExit();
        }
    }

    /** Writes a whole text file, in UTF-8. */
    public static void writeText(Path target, Text text) {
        try (AtomicFile file = new AtomicFile(target)) {
            Writer writer = new BufferedWriter(
                    new OutputStreamWriter(Channels.newOutputStream(file.channel), StandardCharsets.UTF_8), 1 << 16);
            text.writeTo(writer);
            writer.flush();
            file.commit();
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Writes at a position. Several threads may do so at once. */
    public void write(ByteBuffer bytes, long position) {
        try {
            for (long at = position; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Gives the file its name. */
    public void commit() {
        try {
            channel.force(false);
            channel.close();
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
            Files.deleteIfExists(partial);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Makes the names in a folder survive a power cut, where the system can. */
    static void sync(Path folder) {
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder.
        }
    }

    public static UncheckedIOException failure(Path target, IOException cause) {
        return new UncheckedIOException(
                "Cannot write " + target + ": " + reason(cause) + ". Make room there, or choose another place.", cause);
    }

    static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        return cause instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : String.valueOf(cause.getMessage());
    }
}
