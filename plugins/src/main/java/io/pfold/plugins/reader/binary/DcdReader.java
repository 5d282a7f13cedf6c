package io.pfold.plugins.reader.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pfold.plugins.reader.io.BinaryFile;
import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.LammpsUnits;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads DCD files in either byte order and marker width, with fixed atoms, a fourth dimension or any cell convention.
 */
public final class DcdReader implements TrajectoryReader {
    private static final int CONTROL_BYTES = 84;
    private static final Pattern ENGINE = Pattern.compile("(?i)OpenMM|NAMD|LAMMPS|CREATED BY USER");
    private static final int TITLE_LINE = 80;
    private static final double AKMA_PS = 0.04888821;

    @Override
    public String name() {
        return "dcd";
    }

    @Override
    public String description() {
        return "DCD coordinates from CHARMM, NAMD, OpenMM, LAMMPS or VMD";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("units"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        boolean binary = head.length > 4 && head[1] == 0;
        return Heads.match(binary && (Heads.has(head, 4, "CORD") || Heads.has(head, 8, "CORD")), fileName, ".dcd");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        try (BinaryFile in = new BinaryFile(file, BinaryFile.HEADER)) {
            byte[] magic = in.magic(12);
            int marker = Heads.has(magic, 4, "CORD") ? 4 : 8;
            if (!Heads.has(magic, marker, "CORD")) {
                throw in.damaged(0, "a DCD file of coordinates starts with CORD");
            }
            ByteOrder order = magic[0] == CONTROL_BYTES ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            in.order(order);
            int[] control = new int[20];
            ByteBuffer words = DcdRecording.payload(in, 0, marker, CONTROL_BYTES);
            words.getInt();
            words.asIntBuffer().get(control);
            boolean charmm = control[19] != 0;
            double step = charmm ? Float.intBitsToFloat(control[9]) : words.getDouble(words.position() + 36);

            long at = CONTROL_BYTES + 2L * marker;
            long titleBytes = titleBytes(in, at, marker);
            byte[] title = new byte[(int) Math.min(titleBytes, 10 * TITLE_LINE)];
            in.at(at + marker, title.length).get(title);
            at += titleBytes + 2L * marker;
            int atoms =
                    Limits.atoms(file, DcdRecording.payload(in, at, marker, 4).getInt());
            at += 4 + 2L * marker;
            if (control[8] < 0 || control[8] > atoms || !in.holds(at, 12L * atoms)) {
                throw in.damaged(
                        at,
                        "the header claims " + atoms + " atoms, " + control[8]
                                + " of them fixed, but no such frame follows");
            }
            int[] free = null;
            if (control[8] > 0) {
                free = freeAtoms(in, at, marker, atoms, atoms - control[8]);
                at += 4L * free.length + 2L * marker;
            }
            String writer = new String(title, ISO_8859_1);
            double stepPs = control[2] > 0 ? stepPs(file, step, writer, options) : Double.NaN;
            if (control[2] == 1
                    && (stepPs == 0.001 || stepPs == 1)
                    && !ENGINE.matcher(writer).find()) {
                // What cpptraj and MDAnalysis write when they are told nothing.
                stepPs = Double.NaN;
            }
            double nm = writer.contains("LAMMPS")
                    ? LammpsUnits.of(file, options.get("units")).nanometres()
                    : Boxes.ANGSTROM;
            return new DcdRecording(
                    file,
                    Schema.ofAtoms(atoms),
                    order,
                    marker,
                    at,
                    free,
                    charmm && control[10] != 0,
                    charmm && control[11] != 0,
                    control[19] > 24,
                    writer.contains("Cpptraj"),
                    nm,
                    control[1],
                    control[2],
                    stepPs);
        }
    }

    /** Some MDAnalysis versions write a wrong length in the title's markers; the count of lines is right. */
    private static long titleBytes(BinaryFile in, long at, int marker) throws IOException {
        long claimed = in.integer(at, marker);
        if (claimed >= 0
                && claimed < in.size()
                && in.holds(at + marker + claimed, marker)
                && in.integer(at + marker + claimed, marker) == claimed) {
            return claimed;
        }
        return 4 + TITLE_LINE * Integer.toUnsignedLong(in.at(at + marker, 4).getInt());
    }

    private static int[] freeAtoms(BinaryFile in, long at, int marker, int atoms, int count) throws IOException {
        int[] free = new int[count];
        DcdRecording.payload(in, at, marker, 4L * count).asIntBuffer().get(free);
        for (int i = 0; i < count; i++) {
            if (free[i] < 1 || free[i] > atoms) {
                throw in.damaged(at, "free atom " + free[i] + " is not one of the " + atoms + " atoms");
            }
            free[i]--;
        }
        return free;
    }

    private static double stepPs(Path file, double step, String title, Map<String, String> options) {
        double ps;
        if (title.contains("LAMMPS")) {
            ps = step * LammpsUnits.of(file, options.get("units")).picoseconds();
        } else {
            // VMD's plugin, which mdtraj also uses, writes a dummy step of 1.
            ps = title.contains("DCD plugin") || step == 1 ? Double.NaN : step * AKMA_PS;
        }
        // Single precision and the writers' differing constants leave six digits.
        return ps > 0 && Double.isFinite(ps)
                ? new BigDecimal(ps).round(new MathContext(6)).doubleValue()
                : Double.NaN;
    }
}
