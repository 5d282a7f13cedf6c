package io.pfold.report.file;

import io.pfold.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results in a run folder, which change as a whole. New files gather in a hidden folder, whose renaming decides
 * that they count. If a crash cuts their move short, the next run finishes it. The summary goes first and comes last,
 * so it never stands beside the files of another run, and it lists the files that pfold may touch.
 */
public final class ResultFolder implements AutoCloseable {
    public static final String SUMMARY = "summary.json";
    public static final String CHECKPOINT = "checkpoint.pfold";
    public static final int FORMAT_VERSION = 1;

    /** They outlast other results, since the labels may be the input of a committor in the same folder. */
    public static final List<String> SUGGESTIONS = List.of(
            "states.npy", "basins.npy", "state-frames.pdb", "state-frames.npy", "basin-frames.pdb", "basin-frames.npy");

    static final String LOCK = ".pfold-lock";
    static final String GATHERING = ".pfold-new";
    private static final String DECIDED = ".pfold-ready";
    private static final String FILES = "files";
    private static final List<String> RESULTS = List.of(
            "committor.npy",
            "committors.npy",
            "weights.npy",
            "mfpt.npy",
            "modes.npy",
            "profiles.csv",
            "model.pfold",
            CHECKPOINT,
            "report.html",
            SUMMARY);

    /** Which of these a run writes depends on what it finds, or is asked for. */
    private static final Pattern FINDINGS = Pattern.compile(
            "lengths\\.txt|plots\\.json|intermediates\\.npy|frames\\.csv|model-\\d{1,2}\\.pfold|frames-(state|transition-state|intermediate)-\\w{1,2}\\.(pdb|npy)");

    private final Path path;
    private final boolean mayReplace;
    private final boolean mayRemove;
    private final Set<String> gathered = new TreeSet<>();
    private boolean keepsCheckpoint;
    private boolean made;
    private @Nullable FolderLock lock;

    /** Whether earlier results may be replaced by their like, and whether those without a successor may go. */
    public ResultFolder(Path path, boolean mayReplace, boolean mayRemove) {
        this.path = path;
        this.mayReplace = mayReplace;
        this.mayRemove = mayRemove;
    }

    /** Refuses to go on if a result could take the place of one of these files. */
    public void protect(List<Path> inputs) {
        Stream.concat(
                        RESULTS.stream(),
                        inputs.stream()
                                .map(input -> String.valueOf(input.getFileName()))
                                .filter(FINDINGS.asMatchPredicate()))
                .forEach(name -> OutputFolder.refuseToReplace(path.resolve(name), inputs));
    }

    public boolean holdsResults() {
        return RESULTS.stream().anyMatch(name -> Files.exists(path.resolve(name)));
    }

    /** Where the checkpoint goes. From here on no other run can use the folder. */
    public Path checkpoint() {
        open();
        keepsCheckpoint = true;
        return path.resolve(CHECKPOINT);
    }

    /** Where a new file is to be written. */
    public Path gather(String name) {
        open();
        gathered.add(name);
        try {
            return Files.createDirectories(path.resolve(GATHERING)).resolve(name);
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
    }

    /** Replaces the earlier results by what has been gathered, and this summary. */
    public void commit(JsonObject summary) {
        Path file = gather(SUMMARY);
        try {
            Set<String> earlier = owned();
            Set<String> kept = new TreeSet<>(gathered);
            if (keepsCheckpoint) {
                kept.add(CHECKPOINT);
            }
            if (Collections.disjoint(gathered, SUGGESTIONS)) {
                earlier.stream().filter(SUGGESTIONS::contains).forEach(kept::add);
            }
            for (String name : gathered) {
                if (!earlier.contains(name)
                        && Files.exists(path.resolve(name))
                        && Files.mismatch(path.resolve(name), file.resolveSibling(name)) >= 0) {
                    throw foreign(name);
                }
            }
            earlier.removeAll(kept);
            earlier.removeIf(FINDINGS.asMatchPredicate());
            if (!mayRemove && !earlier.isEmpty()) {
                throw new InputException(
                        "This run would not replace " + String.join(", ", earlier) + " in " + path
                                + ", so its earlier results are left as they are. Use RunFolder.overwrite() to drop those files.");
            }
            summary.put(FILES, List.copyOf(kept)).write(file);
            Files.move(path.resolve(GATHERING), path.resolve(DECIDED), StandardCopyOption.ATOMIC_MOVE);
            gathered.clear();
            finishMove();
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
    }

    /** Drops what was gathered and not committed, and lets other runs in. */
    @Override
    public void close() {
        if (lock != null && lock.isHeld()) {
            try {
                clear(path.resolve(GATHERING));
                Files.deleteIfExists(path.resolve(LOCK));
                lock.close();
                lock = null;
                gathered.clear();
                if (made && names(path).isEmpty()) {
                    Files.delete(path);
                }
            } catch (IOException e) {
                throw AtomicFile.failure(path, e);
            }
        }
    }

    private void open() {
        if (lock != null && lock.isHeld()) {
            return;
        }
        try {
            made = !Files.isDirectory(path);
            if (made) {
                Files.createDirectories(path);
            }
            lock = FolderLock.take(path, LOCK);
            finishMove();
            clear(path.resolve(GATHERING));
            for (String name : names(path)) {
                if (name.endsWith(".partial")
                        && RESULTS.stream().anyMatch(result -> name.startsWith("." + result + "."))) {
                    Files.delete(path.resolve(name));
                }
            }
            Set<String> own = owned();
            for (String name : RESULTS) {
                if (Files.exists(path.resolve(name)) && !(mayReplace && own.contains(name))) {
                    close();
                    throw own.contains(name)
                            ? new InputException(
                                    "Another run has filled " + path + " meanwhile. Choose another folder.")
                            : foreign(name);
                }
            }
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
    }

    private void finishMove() throws IOException {
        Path decided = path.resolve(DECIDED);
        if (Files.exists(decided.resolve(SUMMARY))) {
            AtomicFile.sync(path);
            Set<String> outdated = Files.exists(path.resolve(SUMMARY)) ? owned() : new TreeSet<>();
            outdated.removeAll(
                    JsonFile.read(decided.resolve(SUMMARY), FORMAT_VERSION).list(FILES, String.class));
            for (String name : outdated) {
                Files.deleteIfExists(path.resolve(name));
            }
            Files.deleteIfExists(path.resolve(SUMMARY));
            AtomicFile.sync(path);
            for (String name : names(decided)) {
                if (!name.equals(SUMMARY)) {
                    Files.move(decided.resolve(name), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            }
            AtomicFile.sync(path);
            Files.move(decided.resolve(SUMMARY), path.resolve(SUMMARY), StandardCopyOption.ATOMIC_MOVE);
        }
        clear(decided);
    }

    /** The files here that pfold wrote. */
    private Set<String> owned() {
        List<String> listed;
        try {
            JsonFile summary = JsonFile.read(path.resolve(SUMMARY), FORMAT_VERSION);
            listed = summary.has(FILES) ? summary.list(FILES, String.class) : implied(summary);
        } catch (InputException noSummary) {
            // A killed run of the first release may have left any.
            listed = Files.exists(path.resolve(CHECKPOINT)) ? RESULTS : List.of();
        }
        return Stream.concat(listed.stream(), Stream.of(CHECKPOINT))
                .filter(name -> (RESULTS.contains(name)
                                || SUGGESTIONS.contains(name)
                                || FINDINGS.matcher(name).matches())
                        && Files.exists(path.resolve(name)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The first release kept no list. */
    private static List<String> implied(JsonFile summary) {
        String command = summary.text("command");
        List<String> names = new ArrayList<>(List.of(SUMMARY, "model.pfold"));
        names.addAll(
                command.equals("apply")
                        ? List.of("committor.npy", "mfpt.npy", "modes.npy")
                        : List.of(command.equals("analyze") ? "committor.npy" : command + ".npy"));
        if (summary.has("verdict")) {
            names.addAll(
                    command.equals("mfpt")
                            ? List.of("profiles.csv", "report.html")
                            : List.of("profiles.csv", "report.html", "weights.npy"));
        }
        if (command.equals("modes")
                || (summary.has("inputs")
                        && String.valueOf(summary.object("inputs").raw("labels"))
                                .endsWith("states.npy"))) {
            names.addAll(SUGGESTIONS);
        }
        return names;
    }

    private InputException foreign(String name) {
        return new InputException(
                path.resolve(name)
                        + " was not written by a run of pfold in that folder, so it is never replaced. Move it, or choose another folder.");
    }

    private static void clear(Path hidden) throws IOException {
        if (Files.isDirectory(hidden, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : names(hidden)) {
                Files.delete(hidden.resolve(name));
            }
            Files.delete(hidden);
        }
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        }
    }
}
