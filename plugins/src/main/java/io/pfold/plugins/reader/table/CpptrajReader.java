package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads cpptraj's data files, which are plain tables whose header starts with {@code #Frame}. */
public final class CpptrajReader implements TrajectoryReader {
    @Override
    public String name() {
        return "cpptraj";
    }

    @Override
    public String description() {
        return "cpptraj data file";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding", "time-unit"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.text(head).startsWith("#Frame ") ? Match.CONTENT : Match.NO;
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return new TableReader().open(file, options);
    }
}
