package io.pfold.cli;

import java.io.PrintWriter;
import java.io.Writer;

/** Runs the usual commands on a tiny input, so that the launcher can archive the classes they load. */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) {
        run("--help");
        run("plugins");
    }

    private static void run(String... args) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.run(nowhere, nowhere, args);
    }
}
