package io.pfold.core.engine.shard;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A nameless file of floats that ends with the process, however that ends. Threads share it. It is not mapped: a full
 * disk under a mapping is a crash rather than an error, and mapped pages count as resident.
 */
final class CacheFile implements AutoCloseable {
    private static final int VALUES_PER_TRANSFER = 1 << 15; // More saves calls, and takes buffer.
    /** Columns start on a page, so that rewriting one never has to read its neighbour. */
    private static final int PAGE_BYTES = 4096;

    private record Transfer(ByteBuffer bytes, FloatBuffer floats) {}

    private final Path folder;
    private final FileChannel channel;
    private final AtomicLong end = new AtomicLong();
    private final Map<Long, Queue<Long>> holes = new ConcurrentHashMap<>();
    private final Queue<Transfer> idle = new ConcurrentLinkedQueue<>();

    CacheFile(Path folder) {
        this.folder = folder;
        try {
            // On POSIX systems this option removes the name at once, which is what survives SIGKILL.
            channel = FileChannel.open(Files.createTempFile(folder, "pfold-", ".cache"), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure("make", e);
        }
    }

    long size() {
        return end.get();
    }

    /** Adds values, in a hole of their size or at the end, and returns their position. */
    long append(float[] values, int count) {
        Long freed = holes(count).poll();
        long position = freed != null ? freed : end.getAndAdd(pages(count) * PAGE_BYTES);
        write(position, values, count);
        return position;
    }

    /** Lets other values take the place of some. */
    void free(long position, int count) {
        holes(count).add(position);
    }

    boolean hasHole(int count) {
        return !holes(count).isEmpty();
    }

    private Queue<Long> holes(int count) {
        return holes.computeIfAbsent(pages(count), unused -> new ConcurrentLinkedQueue<>());
    }

    private static long pages(int count) {
        return ((long) Float.BYTES * count + PAGE_BYTES - 1) / PAGE_BYTES;
    }

    void write(long position, float[] values, int count) {
        Transfer transfer = borrow();
        try {
            for (int done = 0; done < count; done += VALUES_PER_TRANSFER) {
                int now = Math.min(count - done, VALUES_PER_TRANSFER);
                transfer.floats.put(0, values, done, now);
                ByteBuffer bytes = transfer.bytes.clear().limit(Float.BYTES * now);
                while (bytes.hasRemaining()) {
                    channel.write(bytes, position + (long) Float.BYTES * done + bytes.position());
                }
            }
        } catch (IOException e) {
            throw failure("write", e);
        } finally {
            idle.add(transfer);
        }
    }

    void read(long position, float[] values, int count) {
        Transfer transfer = borrow();
        try {
            for (int done = 0; done < count; done += VALUES_PER_TRANSFER) {
                int now = Math.min(count - done, VALUES_PER_TRANSFER);
                ByteBuffer bytes = transfer.bytes.clear().limit(Float.BYTES * now);
                while (bytes.hasRemaining()) {
                    if (channel.read(bytes, position + (long) Float.BYTES * done + bytes.position()) < 0) {
                        throw new EOFException("it ends too soon");
                    }
                }
                transfer.floats.get(0, values, done, now);
            }
        } catch (IOException e) {
            throw failure("read", e);
        } finally {
            idle.add(transfer);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure("close", e);
        }
    }

    private Transfer borrow() {
        Transfer transfer = idle.poll();
        if (transfer != null) {
            return transfer;
        }
        ByteBuffer bytes =
                ByteBuffer.allocateDirect(Float.BYTES * VALUES_PER_TRANSFER).order(ByteOrder.nativeOrder());
        return new Transfer(bytes, bytes.asFloatBuffer());
    }

    private RuntimeException failure(String verb, IOException cause) {
        if (cause.getClass() == ClosedChannelException.class) {
            return new IllegalStateException(
                    "The trajectories are closed. Use their results before closing them.", cause);
        }
        return new UncheckedIOException(
                "Cannot " + verb + " the cache in " + folder + ": "
                        + (cause.getMessage() != null ? cause.getMessage() : cause)
                        + ". Make room there, choose another folder with withCache(), or raise withMemory().",
                cause);
    }
}
