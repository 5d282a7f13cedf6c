package io.pfold.cli.output;

import io.pfold.core.input.InputContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How whole frames, as {@code StoredFrames} reads them, are written for other programs. */
public enum FrameFormat {
    GRO,
    PDB,
    /** One row a frame. */
    NPY;

    /** The format asked for; or else rows for a table, GRO if the atoms were named by one, and PDB if not. */
    public static FrameFormat choose(@Nullable FrameFormat asked, InputContext input) {
        boolean table = input.schema().atoms() == 0;
        if (asked != null && asked != NPY && table) {
            throw new InputException(input.plan().files().get(0) + " is a table, which has no atoms to write as "
                    + asked + ". Leave the format out, and its rows are written as .npy.");
        }
        String named = Objects.requireNonNullElse(
                input.plan().topology(), input.plan().files().get(0));
        boolean gromacs = named.toLowerCase(Locale.ROOT).matches(".*\\.(gro|xtc|trr)(\\.gz)?");
        return asked != null ? asked : table ? NPY : gromacs ? GRO : PDB;
    }

    /** The name of a file in this format. */
    public String fileName(String stem) {
        return stem + "." + name().toLowerCase(Locale.ROOT);
    }

    /** Writes one file, atomically. Several frames become its models or rows. */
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
            writer.append(this == PDB ? "END\n" : "");
        });
    }
}
