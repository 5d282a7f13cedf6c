package io.pfold.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Runs the usual commands on a tiny input, so that the launcher can archive the classes they load. */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("pfold");
        try {
            String frames = folder + "/x.npy";
            String table = folder + "/x.csv";
            run("--help");
            run("committor", "--help");
            run("simulate", "radial", "--set", "dim=3", "--trajectories", "1500", "--out", folder.toString());
            run("committor", frames, "--labels", folder + "/labels.npy", "--iterations", "3", "--out", folder + "/run");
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

    private static void run(String... args) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.run(nowhere, nowhere, args);
    }
}
