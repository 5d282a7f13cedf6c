package io.pfold.plugins.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes one small trajectory in every format: frames 2 ps apart, in a box of 3, 4 and 5 nm. */
final class Samples {
    static final int FRAMES = 3;
    static final int ATOMS = 12;
    static final double[] BOX = {3, 0, 0, 0, 4, 0, 0, 0, 5};

    static final String PSF = """
            PSF EXT

                     1 !NTITLE
            * two residues

                     3 !NATOM
                     1 PROA     7        ALA      CA       CT1      0.070000       12.0110           0
                     2 PROA     7        ALA      HA       HB1      0.090000        1.0080           0
                     3 ION      1        SOD      SOD      SOD      1.000000       22.9898           0
            """;
    static final String PRMTOP = """
            %VERSION  VERSION_STAMP = V0001.000
            %FLAG POINTERS
            %FORMAT(10I8)
                   3       2
            %FLAG ATOM_NAME
            %FORMAT(20a4)
            HH31CH3 Na+
            %FLAG ATOMIC_NUMBER
            %COMMENT optional
            %FORMAT(10I8)
                   1       6      11
            %FLAG RESIDUE_LABEL
            %FORMAT(20a4)
            ACE Na+
            %FLAG RESIDUE_POINTER
            %FORMAT(10I8)
                   1       3
            """;
    static final String PLUMED = """
            #! FIELDS time phi m.bias m.work
            #! SET min_phi -pi
            #! SET max_phi pi
             0.0 1.5 0.0 0.0
             0.5 -3.0 0.25 1.0
            #! FIELDS time d phi m.bias m.work
             0.5 7.0 2.5 0.5 2.0
            """;
    static final String COLVARS = """
            # step         v     fa_v
               0  ( 1.0 , 2.0 )  ( 0.0 , 0.5 )
              10  ( 3.0 , 4.0 )  ( 0.0 , 0.5 )
            """;
    static final String XVG = """
            @    xaxis  label "Time (ns)"
            @ s0 legend "Rg\\sX\\N"
            0.001 1.5 ALA-1
            0.002 2.5 GLY-2 # remark
            &
            0 1 ALA-1
            """;

    private Samples() {}

    /** Returns a coordinate in pm. */
    static int pm(int frame, int atom, int axis) {
        return 1000 * axis + 100 * frame + 3 * atom - 50;
    }

    private static float nm(int frame, int atom, int axis) {
        return pm(frame, atom, axis) / 1000f;
    }

    static Map<String, byte[]> coordinates() {
        return new TreeMap<>(Map.of(
                "dcd",
                dcd(ByteOrder.LITTLE_ENDIAN, 4),
                "xtc",
                xtc(),
                "trr",
                trr(),
                "netcdf",
                netcdf(),
                "pdb",
                text(
                        "TITLE     t= %2$d.0\nCRYST1   30.000   40.000   50.000  90.00  90.00  90.00\nMODEL\n",
                        "ATOM  %5d  CA  ALA A%1$4d    %8.3f%8.3f%8.3f\n", "ENDMDL\n", 10),
                "gro",
                text(
                        "run t= %2$d.0\n%1$d\n",
                        "%5dALA     CA%1$5d%8.3f%8.3f%8.3f\n", "   3.00000   4.00000   5.00000\n", 1),
                "xyz",
                text("%d\nLattice=\"30 0 0 0 40 0 0 0 50\" t=%d\n", "C %2$.3f %3$.3f %4$.3f\n", "", 10),
                "lammps",
                text("""
                ITEM: UNITS
                metal
                ITEM: TIME
                %2$d
                ITEM: TIMESTEP
                7
                ITEM: NUMBER OF ATOMS
                %1$d
                ITEM: BOX BOUNDS pp pp pp
                0 30
                0 40
                0 50
                ITEM: ATOMS id x y z
                """, "%d %.3f %.3f %.3f\n", "", 10)));
    }

    static Map<String, byte[]> all() throws IOException {
        Map<String, byte[]> all = coordinates();
        Map.of(
                        "mmcif",
                        "data_a\nloop_\n_atom_site.label_atom_id\n_atom_site.Cartn_x\n_atom_site.Cartn_y\n_atom_site.Cartn_z\n_atom_site.pdbx_PDB_model_num\nCA 1 2 3 1\nCA 2 2 3 2\nCA 3 2 3 3\n#\n",
                        "psf",
                        PSF,
                        "prmtop",
                        PRMTOP,
                        "plumed",
                        PLUMED,
                        "colvars",
                        COLVARS,
                        "xvg",
                        XVG,
                        "cpptraj",
                        "#Frame  v\n 1 0.5 1.5\n 2 2.5 3.5\n",
                        "table",
                        "Title\n\"time\";x;kind\n0;1,5;a\n\n1;-2,5E-1;b\ntime;x;kind\n2;3;a\n")
                .forEach((name, text) -> all.put(name, text.getBytes(UTF_8)));
        all.put("npy", npy("<f4", false, 2, 3, 2));
        all.put("npz", npz(Map.of("a", npy(">f8", true, 3, 2), "b", npy("<i2", false, 2, 2, 2))));
        return all;
    }

    private static byte[] text(String header, String atom, String footer, float scale) {
        StringBuilder text = new StringBuilder();
        for (int f = 0; f < FRAMES; f++) {
            text.append(String.format(Locale.ROOT, header, ATOMS, 2 * f));
            for (int a = 0; a < ATOMS; a++) {
                text.append(String.format(
                        Locale.ROOT, atom, a + 1, scale * nm(f, a, 0), scale * nm(f, a, 1), scale * nm(f, a, 2)));
            }
            text.append(footer);
        }
        return text.toString().getBytes(UTF_8);
    }

    private static byte[] written(ByteBuffer out) {
        byte[] bytes = new byte[out.position()];
        out.get(0, bytes);
        return bytes;
    }

    private static void ints(ByteBuffer out, int... values) {
        Arrays.stream(values).forEach(out::putInt);
    }

    static byte[] dcd(ByteOrder order, int marker) {
        ByteBuffer out = ByteBuffer.allocate(4096).order(order);
        int step = Float.floatToIntBits(0.002f / 0.04888821f);
        record(
                out,
                marker,
                r -> ints(
                        r.put("CORD".getBytes(UTF_8)),
                        99,
                        0,
                        1000,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        step,
                        1,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        24));
        record(out, marker, r -> r.putInt(1).put(new byte[80]));
        record(out, marker, r -> r.putInt(ATOMS));
        for (int i = 0; i < 3 * FRAMES; i++) {
            int frame = i / 3;
            int axis = i % 3;
            if (axis == 0) {
                record(
                        out,
                        marker,
                        r -> Arrays.stream(new double[] {30, 90, 40, 90, 90, 50})
                                .forEach(r::putDouble));
            }
            record(out, marker, r -> IntStream.range(0, ATOMS).forEach(a -> r.putFloat(10 * nm(frame, a, axis))));
        }
        return written(out);
    }

    private static void record(ByteBuffer out, int marker, Consumer<ByteBuffer> content) {
        ByteBuffer payload = ByteBuffer.allocate(256).order(out.order());
        content.accept(payload);
        Runnable mark = marker == 4 ? () -> out.putInt(payload.position()) : () -> out.putLong(payload.position());
        mark.run();
        out.put(written(payload));
        mark.run();
    }

    /** Four groups of an anchor and two followers, of which only the first group says how many. */
    private static byte[] xtc() {
        ByteBuffer out = ByteBuffer.allocate(4096);
        for (int f = 0; f < FRAMES; f++) {
            ints(out, 1995, ATOMS, f, Float.floatToIntBits(2 * f));
            Arrays.stream(BOX).forEach(v -> out.putFloat((float) v));
            ints(out, ATOMS, Float.floatToIntBits(1000), pm(f, 0, 0), pm(f, 0, 1), pm(f, 0, 2));
            ints(out, pm(f, 11, 0), pm(f, 11, 1), pm(f, 11, 2), 12);
            StringBuilder bits = new StringBuilder();
            for (int a = 0; a < ATOMS; a += 3) {
                bits.append(triple(3 * (a + 1), 34, 16)).append(a == 0 ? "100111" : "0");
                bits.append(triple(8 - 3, 16, 12)).append(triple(8 + 6, 16, 12));
            }
            out.putInt((bits.length() + 7) / 8);
            bits.append("0".repeat(-bits.length() & 31));
            for (int i = 0; i < bits.length(); i += 8) {
                out.put((byte) Integer.parseInt(bits.substring(i, i + 8), 2));
            }
        }
        return written(out);
    }

    private static String triple(int each, int size, int count) {
        int packed = (each * size + each) * size + each;
        return Integer.toBinaryString(256 | (packed & 255)).substring(1)
                + Integer.toBinaryString((1 << (count - 8)) | (packed >> 8)).substring(1);
    }

    /** In double precision, with a record of velocities before each frame. */
    private static byte[] trr() {
        ByteBuffer out = ByteBuffer.allocate(8192);
        for (int i = 0; i < 2 * FRAMES; i++) {
            int size = 24 * ATOMS;
            ints(out, 1993, 13, 12);
            ints(
                    out.put("GMX_trn_file".getBytes(UTF_8)),
                    0,
                    0,
                    72,
                    0,
                    0,
                    0,
                    0,
                    i % 2 * size,
                    size - i % 2 * size,
                    0,
                    ATOMS,
                    i,
                    0);
            Arrays.stream(BOX).forEach(out.putDouble(i - 1).putDouble(0)::putDouble);
            for (int k = 0; k < 3 * ATOMS; k++) {
                out.putDouble(i % 2 * nm(i / 2, k / 3, k % 3));
            }
        }
        return written(out);
    }

    private static byte[] netcdf() {
        ByteBuffer out = ByteBuffer.allocate(4096);
        ints(out.put("CDF\1".getBytes(UTF_8)), FRAMES, 10, 3);
        name(out, "frame").putInt(0);
        name(out, "atom").putInt(ATOMS);
        ints(name(out, "spatial"), 3, 0, 0, 11, 3);
        ints(name(out, "time"), 1, 0, 12, 1);
        name(name(out, "units").putInt(2), "femtosecond");
        ints(out, 5, 4, 512);
        ints(name(out, "coordinates"), 3, 0, 1, 2, 0, 0, 5, 12 * ATOMS, 516);
        ints(name(out, "cell_lengths"), 2, 0, 2, 0, 0, 6, 24, 516 + 12 * ATOMS);
        out.position(512);
        for (int f = 0; f < FRAMES; f++) {
            out.putFloat(2000 * f);
            for (int k = 0; k < 3 * ATOMS; k++) {
                out.putFloat(10 * nm(f, k / 3, k % 3));
            }
            out.putDouble(30).putDouble(40).putDouble(50);
        }
        return written(out);
    }

    private static ByteBuffer name(ByteBuffer out, String name) {
        return out.putInt(name.length()).put(Arrays.copyOf(name.getBytes(UTF_8), (name.length() + 3) & ~3));
    }

    static byte[] npyHeader(String type, boolean fortran, String shape) {
        String text = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }\n";
        return ("\u0093NUMPY\1\0" + (char) text.length() + "\0" + text).getBytes(ISO_8859_1);
    }

    /** Writes the values 0, 1, 2 and so on, in the order in which they are stored. */
    static byte[] npy(String type, boolean fortran, int... shape) {
        int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        ByteBuffer out = ByteBuffer.allocate(200 + 8 * count)
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        out.put(npyHeader(
                type, fortran, Arrays.stream(shape).mapToObj(n -> n + ",").collect(Collectors.joining(" "))));
        for (int i = 0; i < count; i++) {
            switch (type.substring(1)) {
                case "f4" -> out.putFloat(i);
                case "f8" -> out.putDouble(i);
                case "i2" -> out.putShort((short) i);
                default -> out.put((byte) i);
            }
        }
        return written(out);
    }

    static byte[] npz(Map<String, byte[]> arrays) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (var array : new TreeMap<>(arrays).entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                entry.setTime(1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(array.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }
}
