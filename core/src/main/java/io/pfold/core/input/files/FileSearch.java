package io.pfold.core.input.files;

import io.pfold.spi.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Turns files, folders, globs and {@code @list} files into a list of files whose order never varies. */
public final class FileSearch {
    private static final Comparator<Path> ORDER = Comparator.comparing(Path::toString, NaturalOrder.INSTANCE);

    private final Function<Path, List<Path>> inFolder;
    private final List<Path> found = new ArrayList<>();

    private FileSearch(Function<Path, List<Path>> inFolder) {
        this.inFolder = inFolder;
    }

    /** Sources keep their order; what each one stands for is sorted. {@code inFolder} picks a folder's files. */
    public static List<Path> expand(List<String> sources, Function<Path, List<Path>> inFolder) {
        FileSearch search = new FileSearch(inFolder);
        for (String source : sources) {
            if (source.startsWith("@") && !Files.exists(path(source))) {
                search.addListed(path(source.substring(1)));
            } else if (!search.add(path(source))) {
                throw new InputException(missing(source) + " Check the path.");
            }
        }
        return search.found;
    }

    /** What a folder holds, in order, less what is hidden. */
    static List<Path> entries(Path folder) {
        return entries(folder, name -> true);
    }

    private static List<Path> entries(Path folder, PathMatcher names) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.getFileName().toString().startsWith("."))
                    .filter(entry -> names.matches(entry.getFileName()))
                    .sorted(ORDER)
                    .toList();
        } catch (IOException e) {
            throw Formats.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw Formats.unreadable(folder, e.getCause());
        }
    }

    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException(
                    "A file name cannot be used: " + e.getReason() + ". If it is not ASCII, set LC_ALL=C.UTF-8.", e);
        }
    }

    private boolean add(Path source) {
        List<Path> matches = Files.exists(source) ? List.of(source) : matching(source);
        for (Path match : matches) {
            found.addAll(Files.isDirectory(match) ? inFolder.apply(match) : List.of(match));
        }
        return !matches.isEmpty();
    }

    private void addListed(Path list) {
        int before = found.size();
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(Files.newInputStream(list), StandardCharsets.UTF_8))) {
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                String entry = line.replace("\ufeff", "").strip();
                if (entry.chars().anyMatch(c -> c < '\t')) {
                    throw new InputException(list + " is not text. After @, name a file with one path on each line.");
                }
                if (!entry.isEmpty()
                        && !entry.startsWith("#")
                        && !add(list.resolveSibling(path(entry)))
                        && !add(path(entry))) {
                    throw new InputException(list + ", line " + number + ": " + missing(entry)
                            + " Give paths from the list's folder or from the current one.");
                }
            }
        } catch (IOException e) {
            throw Formats.unreadable(list, e);
        }
        if (found.size() == before) {
            throw new InputException(list + " names no file. Put one path on each line.");
        }
    }

    private static String missing(String source) {
        return isGlob(source) ? "No file matches " + source + "." : "There is no file or folder " + source + ".";
    }

    private static boolean isGlob(String text) {
        return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    }

    /** Matches one name at a time, so that only folders on the way are listed. */
    private static List<Path> matching(Path glob) {
        List<Path> reached = List.of(glob.getRoot() == null ? Path.of("") : glob.getRoot());
        for (Path element : glob) {
            List<Path> next = new ArrayList<>();
            for (Path folder : reached) {
                if (Files.isDirectory(folder)) {
                    step(folder, element, next);
                }
            }
            reached = next;
        }
        boolean recursive = glob.toString().contains("**");
        return reached.stream()
                .filter(match -> !(recursive && Files.isDirectory(match)))
                .distinct()
                .sorted(ORDER)
                .toList();
    }

    private static void step(Path folder, Path element, List<Path> into) {
        if (element.toString().equals("**")) {
            into.add(folder);
            for (Path entry : entries(folder)) {
                if (Files.isDirectory(entry) && !Files.isSymbolicLink(entry)) {
                    step(entry, element, into);
                }
            }
        } else if (Files.exists(folder.resolve(element))) {
            into.add(folder.resolve(element));
        } else if (isGlob(element.toString())) {
            into.addAll(entries(folder, matcher(element)));
        }
    }

    private static PathMatcher matcher(Path element) {
        try {
            return FileSystems.getDefault().getPathMatcher("glob:" + element);
        } catch (PatternSyntaxException e) {
            throw new InputException(
                    "'" + element + "' is neither a file nor a pattern: " + e.getDescription() + ". Check it.", e);
        }
    }
}
