package io.pfold.cli;

import io.pfold.Resources;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.Stream;

/** Runs the usual commands on a tiny input, so that the launcher can archive the classes they load. */
final class Rehearsal {
    private static final int ATOMS = 6;
    private static final int FRAMES = 1500;

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Resources.warmUp();
        Path folder = Files.createTempDirectory("pfold");
        try {
            String frames = folder + "/x.npy";
            String table = folder + "/x.csv";
            run("--help");
            run("committor", "--help");
            run("simulate", "radial", "--set", "dim=3", "--trajectories", "1500", "--out", folder.toString());
            run("committor", frames, "--labels", folder + "/labels.npy", "--iterations", "3", "--out", folder + "/run");
            run(
                    "committor",
                    molecule(folder),
                    "--state-a",
                    "distance(1,2) < 0.145",
                    "--state-b",
                    "distance(1,2) > 0.155",
                    "--iterations",
                    "2",
                    "--out",
                    folder + "/molecule");
            run("features", frames, "--cv", "c1 + c2 > 0", "--out", table);
            run("info", table, "--json");
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Writes one run of a zigzag of atoms that jiggle. */
    private static String molecule(Path folder) throws IOException {
        Random random = new Random(1);
        double[] shift = new double[3 * ATOMS];
        StringBuilder text = new StringBuilder();
        for (int frame = 0; frame < FRAMES; frame++) {
            Arrays.setAll(shift, k -> 0.9 * shift[k] + 0.02 * random.nextGaussian());
            text.append("MODEL\n");
            for (int atom = 0; atom < ATOMS; atom++) {
                text.append("ATOM      1  C   ALA A   1    ");
                double[] rest = {1.2 * atom, 0.9 * (atom % 2), 0};
                for (int axis = 0; axis < 3; axis++) {
                    // Three digits on each side of the point fill a field, and are quicker than a Formatter.
                    text.append(" ").append(Math.round(1000 * (200 + rest[axis] + shift[3 * atom + axis])));
                    text.insert(text.length() - 3, '.');
                }
                text.append('\n');
            }
            text.append("ENDMDL\n");
        }
        return Files.writeString(folder.resolve("run.pdb"), text).toString();
    }

    private static void run(String... args) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.run(nowhere, nowhere, args);
    }
}
