package io.pfold.core.input.files;

import io.pfold.core.engine.shard.Parallel;
import io.pfold.core.engine.shard.Runner;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of an input, cut into groups that can be read independently. The cuts depend on the files alone, so any
 * process that sees the same files makes the same chunks of a group.
 *
 * @param directory the absolute path from which relative names count
 * @param topology the one the user named, or else the one found beside the trajectories
 */
public record InputPlan(
        InputSettings settings,
        String directory,
        List<String> files,
        @Nullable String topology,
        List<Group> groups,
        List<Stamp> stamps,
        Notices notices)
        implements Serializable {
    /** A file under this size is read whole, so that planning need not open it. */
    private static final long SMALL_BYTES = 1 << 20;

    private static final long GROUP_FRAMES = 8192; // Larger groups save tasks, and share out less evenly.
    private static final long GROUP_BYTES = 64 << 20;
    private static final int GROUP_FILES = 2048;

    /** The parts of a file from {@code fromPart} up to {@code toPart}, or up to its end if that comes first. */
    public record Slice(int file, int fromPart, int toPart) implements Serializable {}

    /** Consecutive whole trajectories. */
    public record Group(List<Slice> slices) implements Serializable {}

    /** The option that lists the tables beside the files, a name or a pattern on each line. */
    public static final String TABLES = "tables";

    private record Size(long bytes, int parts, Object identity, Stamp stamp) {}

    /** What a file was like when it was planned. The identity is the hash of its key, where the system has keys. */
    public record Stamp(long bytes, long changed, int identity) implements Serializable {
        static Stamp of(BasicFileAttributes attributes) {
            return new Stamp(
                    attributes.size(),
                    attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS),
                    Objects.hashCode(attributes.fileKey()));
        }
    }

    /** Refuses a file that has been rewritten or replaced. One that has only grown is of a run that goes on. */
    public void requireUnchanged(int file) {
        Path path = locate(files.get(file));
        try {
            Stamp then = stamps.get(file);
            Stamp now = Stamp.of(Files.readAttributes(path, BasicFileAttributes.class));
            if (!now.equals(then) && (now.identity != then.identity || now.bytes <= then.bytes)) {
                throw new InputException(path + " has changed since it was read. Restore it, or fit again.");
            }
        } catch (IOException e) {
            throw Formats.unreadable(path, e);
        }
    }

    /** Finds the files and looks at the headers of the large ones. */
    public static InputPlan of(InputSettings settings, Runner runner) {
        InputSettings.Files given = settings.files();
        Formats formats = new Formats(runner.plugins(), given.format(), given.options());
        Notices notices = new Notices();
        Predicate<Path> usedOtherwise = usedOtherwise(settings);
        FolderChoice folders = new FolderChoice(formats, usedOtherwise, runner, notices);
        List<Path> found = FileSearch.expand(given.sources(), folders::trajectoriesIn);
        // A shell's * also catches the topology, but a file of many models may well be its own.
        List<Path> others = found.stream().filter(usedOtherwise.negate()).toList();
        List<Path> files = others.isEmpty() || sameEnding(found) ? withoutLabels(found, settings) : others;
        if (files.isEmpty()) {
            throw new InputException("There is no input. Name a file, a folder, a pattern or an @list.");
        }
        String topology = given.topology();
        if (topology == null && folders.topology().isPresent()) {
            topology = folders.topology().get().toString();
            notices.note("The topology is " + topology + ". Name another with withTopology().");
        }
        // The rows of a joined table count from the start of a file, so such a file is read whole.
        List<Size> sizes = Parallel.map(runner, files, file -> size(file, formats)).stream()
                .map(size ->
                        given.options().containsKey(TABLES) ? new Size(size.bytes, 1, size.identity, size.stamp) : size)
                .toList();
        warnOfRepeats(files, sizes, notices);
        if (settings.timing().continued()) {
            warnOfOrder(files, notices);
        }
        long groupBytes = settings.timing().continued()
                ? Long.MAX_VALUE
                : Math.min(
                        GROUP_BYTES,
                        GROUP_FRAMES
                                * Float.BYTES
                                * formats.open(files.get(0)).schema().width());
        return new InputPlan(
                settings,
                currentDirectory(),
                files.stream().map(Path::toString).toList(),
                topology,
                pack(sizes, groupBytes, settings.timing().continued() ? Integer.MAX_VALUE : GROUP_FILES),
                sizes.stream().map(Size::stamp).toList(),
                notices);
    }

    /** The path of a file that the user named, which stays short for messages where it can. */
    public Path locate(String name) {
        Path path = FileSearch.path(name);
        return directory.equals(currentDirectory()) ? path : Path.of(directory).resolve(path);
    }

    private static String currentDirectory() {
        return Path.of("").toAbsolutePath().toString();
    }

    private static Predicate<Path> usedOtherwise(InputSettings settings) {
        List<Path> named = Stream.of(
                        settings.files().topology(), settings.states().labels())
                .filter(Objects::nonNull)
                .map(name -> canonical(FileSearch.path(name)))
                .toList();
        return file -> !named.isEmpty() && named.contains(canonical(file));
    }

    private static List<Path> withoutLabels(List<Path> files, InputSettings settings) {
        String labels = settings.states().labels();
        Path unwanted = labels == null ? null : canonical(FileSearch.path(labels));
        return unwanted == null || files.size() == 1
                ? files
                : files.stream()
                        .filter(file -> !canonical(file).equals(unwanted))
                        .toList();
    }

    private static Path canonical(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private static boolean sameEnding(List<Path> files) {
        return files.stream()
                        .map(Formats::plainName)
                        .map(name -> name.substring(name.lastIndexOf('.') + 1))
                        .distinct()
                        .count()
                == 1;
    }

    private static Size size(Path file, Formats formats) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new InputException(file + " is a pipe or a device, but pfold opens its input more than once."
                        + " Save the data in a file.");
            }
            long bytes = attributes.size();
            int parts = bytes < SMALL_BYTES ? 1 : formats.open(file).recording().parts();
            return new Size(
                    bytes,
                    Math.max(1, parts),
                    Objects.requireNonNullElse(attributes.fileKey(), file),
                    Stamp.of(attributes));
        } catch (IOException e) {
            throw Formats.unreadable(file, e);
        }
    }

    /** A shell sorts names as text. The files are not reordered, since labels may follow the order that was given. */
    private static void warnOfOrder(List<Path> files, Notices notices) {
        for (int k = 1; k < files.size(); k++) {
            String earlier = files.get(k - 1).toString();
            String later = files.get(k).toString();
            if (earlier.compareTo(later) < 0 && NaturalOrder.INSTANCE.compare(earlier, later) > 0) {
                notices.warn(
                        "order",
                        () -> earlier + " is joined before " + later
                                + ", which is the order of a shell and not of their numbers. Put the pattern in quotes, and pfold sorts the files.");
            }
        }
    }

    private static void warnOfRepeats(List<Path> files, List<Size> sizes, Notices notices) {
        Set<Object> seen = new HashSet<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            if (!seen.add(sizes.get(i).identity())) {
                notices.warn(
                        "given twice",
                        () -> file + " is given more than once, so its frames count more than once and the"
                                + " left-out scores are too good.");
            }
        }
    }

    private static List<Group> pack(List<Size> sizes, long groupBytes, int groupFiles) {
        List<Group> groups = new ArrayList<>();
        List<Slice> open = new ArrayList<>();
        long bytes = 0;
        for (int file = 0; file < sizes.size(); file++) {
            Size size = sizes.get(file);
            int from = 0;
            for (int to = 1; to <= size.parts(); to++) {
                bytes += size.bytes() / size.parts();
                boolean last = to == size.parts();
                boolean full =
                        bytes >= groupBytes || (last && (open.size() + 1 >= groupFiles || file + 1 == sizes.size()));
                if (last || full) {
                    open.add(new Slice(file, from, last ? Integer.MAX_VALUE : to));
                    from = to;
                }
                if (full) {
                    groups.add(new Group(List.copyOf(open)));
                    open.clear();
                    bytes = 0;
                }
            }
        }
        return List.copyOf(groups);
    }

    /** The same plan for chunks with another halo. */
    public InputPlan withHalo(int halo) {
        InputSettings.Timing timing = settings.timing();
        return new InputPlan(
                settings.with(timing.paced(timing.dt(), timing.stride(), halo)),
                directory,
                files,
                topology,
                groups,
                stamps,
                notices);
    }

    /** The same plan under an earlier release's reading, and with these CVs. */
    public InputPlan asOfRelease(int release, List<String> cvs) {
        InputSettings.Files given = settings.files();
        Map<String, String> options = new TreeMap<>(given.options());
        options.put(Reading.OPTION, Integer.toString(release));
        return new InputPlan(
                new InputSettings(
                        new InputSettings.Files(given.sources(), given.topology(), given.format(), options),
                        cvs,
                        settings.periodic(),
                        settings.timing(),
                        settings.states(),
                        settings.references(),
                        settings.series()),
                directory,
                files,
                topology,
                groups,
                stamps,
                notices);
    }

    /** The same plan with relative names, such as those of reference structures, counted from another folder. */
    public InputPlan from(Path folder) {
        return new InputPlan(settings, folder.toAbsolutePath().toString(), files, topology, groups, stamps, notices);
    }

    /** The files that no output may replace. */
    public List<Path> allFiles() {
        Stream<String> named = Stream.concat(
                files.stream(), Stream.of(topology, settings.states().labels()).filter(Objects::nonNull));
        return Stream.concat(named.map(this::locate), tables().stream()).toList();
    }

    /** The table beside each file, or none. */
    public List<Path> tables() {
        String sources = settings.files().options().get(TABLES);
        if (sources == null) {
            return List.of();
        }
        List<Path> found = FileSearch.expand(
                sources.lines().map(source -> locate(source).toString()).toList(), folder -> {
                    throw new InputException(
                            "withTables() names the folder " + folder + ". Name files, or a pattern in quotes.");
                });
        if (found.size() != files.size()) {
            throw new InputException("There are " + found.size() + " tables for " + files.size()
                    + " trajectory files. Give withTables() one for each, in the same order.");
        }
        return found;
    }
}
