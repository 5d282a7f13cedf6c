package io.pfold.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Five atoms that wander about a zigzag, written as XYZ or GROMACS files. */
record Molecule(List<double[][]> frames) {
    static final String STATE_A = "distance(1,5) < 0.42 and not angle(1,2,3) > 3";
    static final String STATE_B = "distance(1,5) >= 0.55 or dihedral(1,2,3,4) == 7";

    /** Coordinates are in nm, and exact in the file's four decimals of an angstrom. */
    static Molecule wander(int count, long seed) {
        Random random = new Random(seed);
        double[][] offsets = new double[5][3];
        List<double[][]> frames = new ArrayList<>();
        for (int t = 0; t < count; t++) {
            double[][] atoms = new double[5][3];
            for (int a = 0; a < 5; a++) {
                double[] rest = {0.12 * a, 0.1 * (a % 2), a < 3 ? 0 : 0.05};
                for (int k = 0; k < 3; k++) {
                    offsets[a][k] = 0.95 * offsets[a][k] + 0.012 * random.nextGaussian();
                    atoms[a][k] = Math.rint(1e5 * (rest[k] + offsets[a][k])) / 1e5;
                }
            }
            frames.add(atoms);
        }
        return new Molecule(frames);
    }

    Path write(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        for (double[][] atoms : frames) {
            text.append(atoms.length).append("\n\n");
            for (double[] atom : atoms) {
                text.append('C');
                for (double nm : atom) {
                    text.append(' ').append(Math.rint(1e5 * nm) / 1e4);
                }
                text.append('\n');
            }
        }
        return Files.writeString(file, text);
    }

    /** XTC leaves up to nine atoms uncompressed. Frames are 1 ps apart, with no box. */
    void writeXtc(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(frames.size() * (14 + 3 * 5) * Float.BYTES);
        for (int t = 0; t < frames.size(); t++) {
            bytes.putInt(1995).putInt(5).putInt(t).putFloat((float) t);
            bytes.put(new byte[9 * Float.BYTES]).putInt(5);
            for (double[] atom : frames.get(t)) {
                for (double nm : atom) {
                    bytes.putFloat((float) nm);
                }
            }
        }
        Files.write(file, bytes.array());
    }

    /** The first frame alone. */
    void writeGro(Path file) throws IOException {
        StringBuilder text = new StringBuilder("zigzag\n5\n");
        for (int a = 1; a <= 5; a++) {
            double[] at = frames.get(0)[a - 1];
            text.append(String.format(Locale.ROOT, "    1MOL     C%d%5d%8.3f%8.3f%8.3f%n", a, a, at[0], at[1], at[2]));
        }
        Files.writeString(file, text.append("0 0 0\n"));
    }
}
