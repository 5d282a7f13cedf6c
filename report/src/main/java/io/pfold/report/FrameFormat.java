package io.pfold.report;

import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.NpyWriter;
import io.pfold.report.file.StructureText;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How whole frames are written for other programs. */
public enum FrameFormat {
    /** GROMACS structures. */
    GRO,
    /** Protein Data Bank models. */
    PDB,
    /** One row a frame. */
    NPY;

    /**
     * Chooses a format.
     *
     * @param asked the one that the user wants, if any
     * @param schema what the frames hold
     * @param namedBy the file that names their atoms or columns
     * @return the one asked for; or else rows for a table, GRO for GROMACS files, and PDB for others
     * @throws InputException if a structure is asked of a table
     */
    public static FrameFormat choose(@Nullable FrameFormat asked, Schema schema, String namedBy) {
        boolean table = schema.atoms() == 0;
        if (asked != null && asked != NPY && table) {
            throw new InputException(namedBy + " is a table, which has no atoms to write as " + asked
                    + ". Leave the format out, and its rows are written as .npy.");
        }
        boolean gromacs = namedBy.toLowerCase(Locale.ROOT).matches(".*\\.(gro|xtc|trr)(\\.gz)?");
        return asked != null ? asked : table ? NPY : gromacs ? GRO : PDB;
    }

    /**
     * Names a file.
     *
     * @param stem the name without its ending
     * @return the name in this format
     */
    public String fileName(String stem) {
        return stem + "." + name().toLowerCase(Locale.ROOT);
    }

    /**
     * Writes one file, atomically.
     *
     * @param target the file
     * @param schema what the frames hold
     * @param frames its models or rows
     */
    public void write(Path target, Schema schema, List<double[]> frames) {
        if (this == NPY) {
            try (NpyWriter rows = new NpyWriter(target, frames.size(), schema.width())) {
                for (int k = 0; k < frames.size(); k++) {
                    rows.write((long) k * schema.width(), frames.get(k));
                }
                rows.commit();
            }
            return;
        }
        AtomicFile.writeText(target, writer -> {
            StructureText text = new StructureText(schema, target);
            for (int k = 0; k < frames.size(); k++) {
                writer.append(this == GRO ? text.gro(frames.get(k)) : text.pdbModel(frames.get(k), k + 1));
            }
            writer.append(this == PDB ? text.pdbEnd() : "");
        });
    }
}
