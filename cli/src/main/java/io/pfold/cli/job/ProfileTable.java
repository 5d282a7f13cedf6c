package io.pfold.cli.job;

import io.pfold.cli.output.CsvWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes profiles.csv: one row a bin. */
public final class ProfileTable {
    public static final String FILE = "profiles.csv";

    private ProfileTable() {}

    /** The columns are of one length. */
    public static void write(Map<String, double[]> columns, Path target) {
        int bins = columns.values().iterator().next().length;
        CsvWriter.write(target, List.copyOf(columns.keySet()), csv -> {
            for (int bin = 0; bin < bins; bin++) {
                for (double[] column : columns.values()) {
                    csv.number((float) column[bin]);
                }
                csv.endRow();
            }
        });
    }
}
