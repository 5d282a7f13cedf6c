package io.pfold.jmh;

import io.pfold.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Runs many pfold commands in one warm JVM: one on each line of standard input, with tabs between its arguments. */
public final class Batch {
    private Batch() {}

    public static void main(String[] args) throws IOException {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        PrintWriter errors = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        for (String line : new String(System.in.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList()) {
            int exit = Main.run(nowhere, errors, line.split("\t", -1));
            if (exit != 0) {
                System.exit(exit);
            }
        }
    }
}
