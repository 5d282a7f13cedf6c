package io.pfold.report.file;

import io.pfold.spi.InputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** Keeps other runs out of a folder: those of this process, of other processes, and on file systems without locks. */
public final class FolderLock implements AutoCloseable {
    /** The ending of the file that names the holder where there are no locks. */
    static final String OWNER = ".owner";

    /** Asked first, since closing any channel on a file would drop this process's lock on it. */
    private static final Map<Path, FolderLock> HELD = new HashMap<>();

    private final Path file;
    private final FileChannel channel;
    private final Thread holder = Thread.currentThread();

    /** Asks the file system for its lock, and returns whether it got it. */
    interface Locker {
        boolean tryLock(FileChannel channel) throws IOException;
    }

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** A thread takes over a lock that it holds already, or whose thread has ended, so a program may retry a fit that failed. */
    public static FolderLock take(Path folder, String name) throws IOException {
        return take(folder, name, channel -> channel.tryLock() != null);
    }

    static FolderLock take(Path folder, String name, Locker locker) throws IOException {
        Path file = folder.toRealPath().resolve(name);
        synchronized (HELD) {
            FolderLock earlier = HELD.get(file);
            if (earlier != null && earlier.holder.isAlive() && !earlier.holder.equals(Thread.currentThread())) {
                throw busy(folder, "");
            } else if (earlier != null) {
                earlier.close();
            }
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                exclude(folder, file, channel, locker);
            } catch (IOException | RuntimeException refused) {
                channel.close();
                throw refused;
            }
            FolderLock lock = new FolderLock(file, channel);
            HELD.put(file, lock);
            return lock;
        }
    }

    public boolean isHeld() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            if (HELD.remove(file, this)) {
                Files.deleteIfExists(owner(file));
                channel.close();
            }
        }
    }

    private static void exclude(Path folder, Path file, FileChannel channel, Locker locker) throws IOException {
        try {
            // The run before deletes the file, and a lock on that one would keep nobody out.
            if (!locker.tryLock(channel) || !Files.exists(file)) {
                throw busy(folder, "");
            }
        } catch (OverlappingFileLockException otherCopyOfPfold) {
            throw busy(folder, "");
        } catch (IOException noLocks) {
            Path owner = owner(file);
            // Such as 4711@node12.
            String self = ManagementFactory.getRuntimeMXBean().getName();
            String[] other = (Files.exists(owner) ? Files.readString(owner) : "").split("@", -1);
            if (other.length == 2
                    && self.endsWith("@" + other[1])
                    && other[0].matches("\\d{1,18}")
                    && ProcessHandle.of(Long.parseLong(other[0])).isEmpty()) {
                Files.delete(owner);
            }
            try {
                Files.writeString(owner, self, StandardOpenOption.CREATE_NEW);
            } catch (FileAlreadyExistsException taken) {
                throw busy(folder, " If process " + String.join("@", other) + " was killed, delete " + owner + ".");
            }
        }
    }

    private static Path owner(Path file) {
        return file.resolveSibling(file.getFileName() + OWNER);
    }

    private static InputException busy(Path folder, String more) {
        return new InputException(
                "Another pfold is working in " + folder + ". Wait for it, or choose another folder." + more);
    }
}
