package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.LammpsUnits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.TrajectoryReader;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads LAMMPS text dumps. Atoms are put in the order of their ids. */
public final class LammpsReader implements TrajectoryReader {
    /** The names that x may have, the most useful first. */
    private static final List<String> SUFFIXES = List.of("u", "", "su", "s");

    @Override
    public String name() {
        return "lammps";
    }

    @Override
    public String description() {
        return "LAMMPS dump in the atom or custom style";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding", "units", "timestep"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(Heads.text(head).stripLeading().startsWith("ITEM: "), fileName, ".lammpstrj", ".lammpsdump");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TextRecording.open(file, options, line -> new Parser(line, file, options));
    }

    private static final class Parser extends FrameParser {
        private final boolean unitsGiven;
        private final double timestep;
        private final LongArrayList ids = new LongArrayList();
        private final double[] cell = new double[Schema.BOX_VALUES];
        private final double[] origin = new double[3];
        private final List<String> types = new ArrayList<>();
        private long[] firstIds = {};
        private LammpsUnits units;

        Parser(Lines line, Path file, Map<String, String> options) {
            super(line);
            unitsGiven = options.containsKey("units");
            units = LammpsUnits.of(file, options.get("units"));
            timestep = Numbers.parse(options.getOrDefault("timestep", "nan"));
            if (options.containsKey("timestep") && !(timestep > 0)) {
                throw new InputException(
                        file + ": withReadOption() timestep should be a positive number, as in the LAMMPS input.");
            }
        }

        @Override
        boolean next() throws IOException {
            if (!line.nextFilled()) {
                return false;
            }
            int atoms = 0;
            double written = Double.NaN;
            step = Double.NaN;
            while (!line.startsWith("ITEM: ATOMS")) {
                String item = line.text().strip();
                if (!item.startsWith("ITEM: ")) {
                    throw line.error("an ITEM line should stand here, not " + Lines.quote(item));
                }
                needFields();
                switch (item) {
                    case "ITEM: TIMESTEP" -> step = fields.number(0);
                    case "ITEM: TIME" -> written = fields.number(0);
                    case "ITEM: NUMBER OF ATOMS" -> atoms = atomCount();
                    case "ITEM: UNITS" -> units = unitsGiven ? units : LammpsUnits.of(line.place(), line.text());
                    default -> bounds(item);
                }
                needFields();
            }
            if (atoms == 0) {
                throw line.error("ITEM: NUMBER OF ATOMS should come before the atoms");
            }
            time = (Double.isNaN(written) ? step * timestep : written) * units.picoseconds();
            atoms(atoms);
            return true;
        }

        private void bounds(String item) throws IOException {
            if (!item.startsWith("ITEM: BOX BOUNDS")) {
                throw line.error("pfold reads dumps of atoms, which have no " + Lines.quote(item));
            }
            boolean general = item.contains(" abc");
            boolean tilted = item.contains(" xy");
            double[][] rows = new double[3][4];
            for (int k = 0; k < 3; k++) {
                if (k > 0) {
                    needFields();
                }
                for (int i = 0; i < (general ? 4 : tilted ? 3 : 2); i++) {
                    rows[k][i] = fields.number(i);
                }
            }
            if (general) {
                for (int k = 0; k < 3; k++) {
                    System.arraycopy(rows[k], 0, cell, 3 * k, 3);
                    origin[k] = rows[k][3];
                }
            } else {
                restrictedCell(rows);
            }
            List<String> flags = fields.words(item, Fields.WHITESPACE).stream()
                    .filter(word -> word.matches("[pfsm]{2}"))
                    .toList();
            for (int i = 0; i < box.length; i++) {
                box[i] =
                        flags.size() != 3 || flags.get(i / 3).equals("pp") ? (float) (cell[i] * units.nanometres()) : 0;
            }
        }

        /** The rows bound the whole tilted cell, and end with the tilts xy, xz and yz. */
        private void restrictedCell(double[][] rows) {
            double xy = rows[0][2];
            double xz = rows[1][2];
            double yz = rows[2][2];
            origin[0] = rows[0][0] - Math.min(0, xy) - Math.min(0, xz);
            origin[1] = rows[1][0] - Math.min(0, yz);
            origin[2] = rows[2][0];
            double a = rows[0][1] - Math.max(0, xy) - Math.max(0, xz) - origin[0];
            double b = rows[1][1] - Math.max(0, yz) - origin[1];
            System.arraycopy(new double[] {a, 0, 0, xy, b, 0, xz, yz, rows[2][1] - origin[2]}, 0, cell, 0, cell.length);
        }

        private void atoms(int atoms) throws IOException {
            List<String> names = fields.words(line.text().substring("ITEM: ATOMS".length()), Fields.WHITESPACE);
            String suffix = SUFFIXES.stream()
                    .filter(s -> names.containsAll(List.of("x" + s, "y" + s, "z" + s)))
                    .findFirst()
                    .orElseThrow(() -> line.error("the dump has no columns x y z, xu yu zu or xs ys zs"));
            int x = names.indexOf("x" + suffix);
            int y = names.indexOf("y" + suffix);
            int z = names.indexOf("z" + suffix);
            int id = names.indexOf("id");
            int type = id < 0 ? names.indexOf("type") : -1;
            warning = id < 0
                    ? line.place()
                            + ": the dump has no column id, so its atoms are taken in the order given. LAMMPS changes that order unless it is told dump_modify sort id."
                    : "";
            boolean scaled = suffix.startsWith("s");
            ids.clear();
            for (int i = 0; i < atoms; i++) {
                if (needFields() != names.size()) {
                    throw line.error("an atom with " + names.size() + " fields should stand here");
                }
                ids.add(id < 0 ? i : (long) fields.number(id));
                if (type >= 0) {
                    requireSameType(i, fields.text(type));
                }
                double u = fields.number(x);
                double v = fields.number(y);
                double w = fields.number(z);
                if (scaled) {
                    add(along(0, u, v, w), along(1, u, v, w), along(2, u, v, w), units.nanometres());
                } else {
                    add(u, v, w, units.nanometres());
                }
            }
            sortById();
        }

        private void requireSameType(int atom, String type) {
            if (atom == types.size()) {
                types.add(type);
            } else if (!types.get(atom).equals(type)) {
                throw new InputException(
                        line.place()
                                + ": the atoms have changed their order, and the dump has no column id to sort them by. Write it again with id.");
            }
        }

        private double along(int axis, double u, double v, double w) {
            return origin[axis] + u * cell[axis] + v * cell[3 + axis] + w * cell[6 + axis];
        }

        private void sortById() {
            if (firstIds.length == 0) {
                firstIds = ids.toLongArray();
                Arrays.sort(firstIds);
            }
            if (ids.size() != firstIds.length
                    || Arrays.equals(firstIds, 0, firstIds.length, ids.elements(), 0, ids.size())) {
                return;
            }
            float[] unsorted = coordinates.toFloatArray();
            boolean[] seen = new boolean[firstIds.length];
            for (int i = 0; i < firstIds.length; i++) {
                long id = ids.getLong(i);
                boolean inPlace = id >= 1 && id <= firstIds.length && firstIds[(int) id - 1] == id;
                int rank = inPlace ? (int) id - 1 : Arrays.binarySearch(firstIds, id);
                if (rank < 0 || seen[rank]) {
                    throw line.error(
                            "in the frame that ends here, atom " + id + " repeats or is not in the first frame");
                }
                seen[rank] = true;
                coordinates.setElements(3 * rank, unsorted, 3 * i, 3);
            }
        }
    }
}
