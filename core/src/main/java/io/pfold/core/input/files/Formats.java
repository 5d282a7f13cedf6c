package io.pfold.core.input.files;

import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.Spelling;
import io.pfold.spi.TrajectoryReader;
import io.pfold.spi.TrajectoryReader.Match;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Chooses a file's reader and opens it. Every failure comes out as an {@link InputException} that names the file. */
public final class Formats {
    private static final int HEAD_BYTES = 4096; // More sees past longer comments, and reads more.

    /** A file whose header has been read. */
    public record Opened(Path file, String format, Recording recording, boolean withoutBox) {
        public Schema schema() {
            return recording.schema();
        }

        public void read(int part, FrameSink sink) {
            try {
                recording.read(part, schema().atoms() > 0 ? new BoxFilter(sink, schema(), withoutBox) : sink);
            } catch (IOException e) {
                throw unreadable(file, e);
            }
        }

        /** The file from a row on, if its reader can skip there. */
        public Optional<Opened> from(long row) {
            return recording.from(row).map(rest -> new Opened(file, format, rest, withoutBox));
        }

        /** The same for a caller that reads only these positions of a frame, which are in ascending order. */
        public Opened needing(int[] positions) {
            int last = positions.length - 1;
            while (last >= 0 && positions[last] >= schema().boxStart()) {
                last--;
            }
            return last < 0 ? this : new Opened(file, format, recording.upTo(positions[last] / 3 + 1), withoutBox);
        }

        public Opened only(LongPredicate rows) {
            return new Opened(file, format, recording.only(rows), withoutBox);
        }

        public void readAll(FrameSink sink) {
            for (int part = 0; part < recording.parts(); part++) {
                sink.newTrajectory();
                read(part, sink);
            }
        }
    }

    record Choice(TrajectoryReader reader, Match match) {}

    private final List<TrajectoryReader> readers;
    private final @Nullable TrajectoryReader forced;
    private final Map<String, String> options;
    private final boolean takesOptions;

    /** Opens every file by its content and name, as befits a topology or a labels file. */
    public Formats(Plugins plugins) {
        this(plugins, null, Map.of(), false);
    }

    public Formats(Plugins plugins, @Nullable String format, Map<String, String> options) {
        this(plugins, format, options, true);
    }

    private Formats(Plugins plugins, @Nullable String format, Map<String, String> options, boolean takesOptions) {
        this.takesOptions = takesOptions;
        readers = plugins.all(TrajectoryReader.class);
        forced = format == null ? null : plugins.require(TrajectoryReader.class, format);
        this.options = options;
        if (!options.getOrDefault("box", "none").equals("none")) {
            throw new InputException("withReadOption(box=) takes only none. Leave it out to use the box of the files.");
        }
    }

    public Opened open(Path file) {
        TrajectoryReader reader = forced != null
                ? forced
                : recognise(file).orElseThrow(() -> unknown(file)).reader();
        try {
            return new Opened(file, reader.name(), reader.open(file, options), options.containsKey("box"));
        } catch (IOException e) {
            throw unreadable(file, e);
        } catch (UncheckedIOException e) {
            throw unreadable(file, e.getCause());
        } catch (InputException e) {
            throw takesOptions ? e : withoutOptions(e);
        }
    }

    /** A reader advises its options, but those reach only the trajectories. */
    private static InputException withoutOptions(InputException refusal) {
        String message = String.valueOf(refusal.getMessage());
        int advice = message.lastIndexOf(". ", message.indexOf("withReadOption("));
        return advice < 0
                ? refusal
                : new InputException(
                        message.substring(0, advice)
                                + ". Save it as one .npy array, or as UTF-8 text with decimal points and spaces between the numbers.",
                        refusal);
    }

    /** Refuses an option that no reader takes, unless the one in use does not say which it takes. */
    public void requireKnownOptions(String format) {
        Set<String> known = new TreeSet<>(List.of("box", Reading.OPTION, InputPlan.TABLES));
        readers.forEach(reader -> reader.options().ifPresent(known::addAll));
        if (readers.stream()
                .anyMatch(reader ->
                        reader.name().equals(format) && reader.options().isEmpty())) {
            return;
        }
        // What an earlier release stored must open, though it let any key pass.
        options.keySet().stream()
                .filter(key -> !known.contains(key) && !options.containsKey(Reading.OPTION))
                .findFirst()
                .ifPresent(key -> {
                    throw new InputException("withReadOption() has the key '" + key + "', which no reader takes."
                            + Spelling.suggestion(key, known) + " Use one of " + String.join(", ", known) + ".");
                });
    }

    /** The surest reader, if any claims the file. */
    Optional<Choice> recognise(Path file) {
        String name = plainName(file);
        byte[] head = head(file);
        Choice best = null;
        for (TrajectoryReader reader : forced == null ? readers : List.of(forced)) {
            Match match = reader.recognise(name, head);
            if (match.compareTo(best == null ? Match.NO : best.match()) > 0) {
                best = new Choice(reader, match);
            }
        }
        return best == null && forced != null
                ? Optional.of(new Choice(forced, Match.FALLBACK))
                : Optional.ofNullable(best);
    }

    /** A file's name in lower case, without a final {@code .gz}. */
    public static String plainName(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
    }

    public static InputException unreadable(Path file, @Nullable IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file. Check the path."
                : cause instanceof AccessDeniedException
                        ? "permission denied. Check its permissions."
                        : (cause == null || cause.getMessage() == null ? "it ends too soon" : cause.getMessage())
                                + ". Check that it is a whole, readable file.";
        String message = "Cannot read " + file + ": " + reason;
        return cause == null ? new InputException(message) : new InputException(message, cause);
    }

    private InputException unknown(Path file) {
        if (head(file).length == 0) {
            return new InputException(file + " is empty. Leave it out.");
        }
        return new InputException("The format of " + file + " is not known. pfold reads "
                + readers.stream().map(TrajectoryReader::name).collect(Collectors.joining(", "))
                + ". Name one with withFormat(), or add a reader with withPlugins().");
    }

    private static byte[] head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            boolean gzipped = head.length > 2 && head[0] == (byte) 0x1f && head[1] == (byte) 0x8b;
            return gzipped ? unpacked(new SequenceInputStream(new ByteArrayInputStream(head), in)) : head;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static byte[] unpacked(InputStream packed) throws IOException {
        byte[] head = new byte[HEAD_BYTES];
        int filled = 0;
        try (InputStream in = new GZIPInputStream(packed)) {
            for (int got = 0; got >= 0 && filled < HEAD_BYTES; got = in.read(head, filled, HEAD_BYTES - filled)) {
                filled += got;
            }
        } catch (EOFException cutOff) {
            // What there is may still tell the format, and the reader reports the damage.
        }
        return Arrays.copyOf(head, filled);
    }
}
