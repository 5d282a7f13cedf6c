package io.pfold.cli;

import io.pfold.spi.Site;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/**
 * Runs one command after another for the Python package, so that later ones find the code compiled. It ends with its input.
 *
 * <p>A request is one line: the arguments, each in Base64 of UTF-8, with commas between. Each line of the answer starts with
 * {@link #MARK} and a letter: {@code o} for standard output, {@code e} for standard error, and last {@code x} with the exit code.
 */
final class Server {
    static final String COMMAND = "serve-python";

    private static final char MARK = '\u0001';

    private Server() {}

    static int serve(@Nullable Site site) {
        PrintStream answers = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        Thread listener = new Thread(() -> listen(requests), "pfold-requests");
        listener.setDaemon(true);
        listener.start();
        try {
            while (true) {
                String[] arguments = Arrays.stream(requests.take().split(",", -1))
                        .map(word -> new String(Base64.getDecoder().decode(word), StandardCharsets.UTF_8))
                        .toArray(String[]::new);
                int exit = Main.run(site, marked(answers, 'o'), marked(answers, 'e'), arguments);
                answers.print(MARK + "x" + exit + "\n");
                // An idle process should not hold the frames of its last job.
                System.gc();
            }
        } catch (InterruptedException e) {
            return ExitCode.SOFTWARE;
        }
    }

    /** If Python dies during a fit, the exit lets that fit write its checkpoint. */
    private static void listen(BlockingQueue<String> requests) {
        try {
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(requests::add);
        } finally {
            System.exit(0);
        }
    }

    private static PrintWriter marked(PrintStream answers, char stream) {
        return new PrintWriter(
                new StringWriter() {
                    @Override
                    public void flush() {
                        toString().lines().forEach(line -> answers.print(MARK + "" + stream + line + "\n"));
                        getBuffer().setLength(0);
                    }
                },
                true);
    }
}
