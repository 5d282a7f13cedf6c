package io.pfold.report.file;

import io.pfold.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder that takes a job's results. It is checked before the work starts, and made when the first file is due. */
public final class OutputFolder {

    private final Path path;

    private OutputFolder(Path path) {
        this.path = path;
    }

    /** Refuses a folder that cannot be written, or that holds files unless they may be overwritten. */
    public static OutputFolder claim(Path path, boolean overwrite) {
        if (Files.isDirectory(path) && !overwrite) {
            try (Stream<Path> entries = Files.list(path)) {
                if (entries.anyMatch(entry -> !entry.endsWith(ResultFolder.LOCK)
                        && !entry.endsWith(ResultFolder.LOCK + FolderLock.OWNER)
                        && !entry.endsWith(ResultFolder.GATHERING))) {
                    throw new InputException(
                            "The folder " + path
                                    + " already holds files. Choose another folder, or use RunFolder.overwrite() to replace them.");
                }
            } catch (IOException e) {
                throw new InputException(
                        "Cannot look into " + path + ": " + AtomicFile.reason(e) + ". Choose another place.", e);
            }
        }
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("Cannot write into " + path + ": " + existing
                    + (Files.isDirectory(existing) ? " is read-only" : " is a file, not a folder")
                    + ". Choose another place.");
        }
        return new OutputFolder(path);
    }

    public Path path() {
        return path;
    }

    /** Where a file of this name goes. */
    public Path file(String name) {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
        return path.resolve(name);
    }

    /** Refuses the place of a single output file if it is an input, a folder, or taken and not to be overwritten. */
    public static void requireFreeFile(Path out, boolean overwrite, List<Path> inputs) {
        refuseToReplace(out, inputs);
        if (Files.isDirectory(out) || (Files.exists(out) && !overwrite)) {
            throw new InputException(out + " already exists. Choose another --out, or add --overwrite for a file.");
        }
    }

    /** Refuses an output that is one of the inputs. */
    public static void refuseToReplace(Path output, List<Path> inputs) {
        try {
            for (Path input : Files.exists(output) ? inputs : List.<Path>of()) {
                if (Files.exists(input) && Files.isSameFile(input, output)) {
                    throw new InputException(output + " is an input, and is never replaced. Choose another place.");
                }
            }
        } catch (IOException e) {
            throw AtomicFile.failure(output, e);
        }
    }
}
