package io.pfold.core.engine.shard;

import io.pfold.spi.InputException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How much of the frames a process keeps on its heap, and where the rest goes.
 *
 * @param bytes null for a share of the heap limit
 * @param folder null for the system's folder of temporary files
 */
public record Budget(@Nullable Long bytes, @Nullable String folder) implements Serializable {
    public static final Budget DEFAULT = new Budget(null, null);

    private static final Pattern SIZE = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) ?([kmgt])(?:i?b)?");
    /** Generational collectors keep a third of the heap for new objects. */
    private static final double LASTING_SHARE = 0.6;

    private static final double MOST_SHARE = 0.85; // Of the heap. More leaves the collector no room.
    private static final long SOLVER_BYTES = 64 << 20; // Reserves: larger ones are safer, and spill sooner.
    private static final long THREAD_BYTES = 16 << 20;
    private static final long SPARE_BYTES = 1536L << 20; // Coordinates held. More spares reading them again.
    private static final long SCRATCH_BYTES =
            32 << 20; // Seldom-read series on the heap: fewer cache writes, a larger process.

    /** Reads a size such as {@code 500m} or {@code 1.5GB}, in powers of 1024. */
    public static long parseSize(String text) {
        Matcher parts = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (parts.matches()) {
            return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 + 10 * "kmgt".indexOf(parts.group(2)));
        }
        if (text.equals("0")) {
            return 0;
        }
        throw new InputException("withMemory() is '" + text + "'. Give a size with its unit, as in 500m or 8g.");
    }

    /** A store for a process that works on so many threads. */
    public SpillingStore open(int threads) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes != null && bytes > MOST_SHARE * heap) {
            throw new InputException(
                    "withMemory() is " + (bytes >> 20) + " MB, which leaves too little of Java's heap of "
                            + (heap >> 20) + " MB to work in. Give at most " + ((long) (MOST_SHARE * heap) >> 20)
                            + "m, or raise the heap limit (-Xmx).");
        }
        if (folder != null && !(Files.isDirectory(Path.of(folder)) && Files.isWritable(Path.of(folder)))) {
            throw new InputException(
                    "withCache() " + folder + " is not a folder that can be written. Name one that is.");
        }
        long share = Math.max(heap / 8, (long) (LASTING_SHARE * heap) - SOLVER_BYTES - threads * THREAD_BYTES);
        Path cache = Path.of(folder != null ? folder : temporaryFolder());
        return bytes != null
                ? new SpillingStore(bytes, cache)
                : new SpillingStore(share, Math.min(share / 2, SPARE_BYTES), SCRATCH_BYTES, cache);
    }

    /** Batch systems point TMPDIR at a job's local disk, and Java does not look at it. */
    private static String temporaryFolder() {
        String named = System.getenv("TMPDIR");
        return named != null && !named.isEmpty() && Files.isDirectory(Path.of(named))
                ? named
                : System.getProperty("java.io.tmpdir");
    }
}
