package io.pfold.cli.simulate;

import io.pfold.spi.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder of plain files, which goes when it is closed or the process is interrupted. */
public final class ScratchFolder implements AutoCloseable {
    private final Path path;
    private final Thread onExit = new Thread(this::delete);

    public ScratchFolder() {
        try {
            path = Files.createTempDirectory("pfold-demo");
        } catch (IOException e) {
            throw new InputException(
                    "Cannot make a folder in " + System.getProperty("java.io.tmpdir") + ". Name one with --out.", e);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException ending) {
            // After Ctrl-C the hook has already run.
        }
    }

    private void delete() {
        File[] files = path.toFile().listFiles();
        for (File file : files != null ? files : new File[0]) {
            file.delete();
        }
        path.toFile().delete();
    }
}
