package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads CSV, TSV and columns set apart by spaces, with or without a header. */
public final class TableReader implements TrajectoryReader {
    @Override
    public String name() {
        return "table";
    }

    @Override
    public String description() {
        return "CSV, TSV, or columns set apart by spaces";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding", "time-unit", "delimiter", "decimal"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        if (Heads.named(fileName, ".csv", ".tsv")) {
            return Match.NAME;
        }
        // A crash can leave zero bytes at the end of a text file, but not at its start.
        String text = Heads.text(Arrays.copyOf(head, Math.min(head.length, 64)));
        return text.indexOf(0) < 0 ? Match.FALLBACK : Match.NO;
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TableScan.open(file, options, line -> new PlainDialect(line, TableSample.of(file, options), options));
    }
}
