package io.pfold.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Fair walks on the sites 0 (A) to 6 (B), which stay put at the walls. Every site has probability 1/7 and the committor is
 * site / 6, so the flux is 1/7 · 1/2 · 1/6 a step.
 *
 * @param sites of all the runs, one after another
 */
record Walks(Path file, int[] sites) {
    static final int LAST = 6;
    static final double FLUX = 1.0 / 84;
    static final double MFPT = 0.5 / FLUX;

    /** Writes a table with the columns run, site, and one of noise with the given name. */
    static Walks write(Path file, String noise, int runs, int frames, IntUnaryOperator startOfRun) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int[] sites = new int[runs * frames];
        StringBuilder text = new StringBuilder("run,site,\"" + noise.replace("\"", "\"\"") + "\"\n");
        for (int t = 0; t < sites.length; t++) {
            sites[t] = t % frames == 0
                    ? startOfRun.applyAsInt(t / frames)
                    : Math.max(0, Math.min(LAST, sites[t - 1] + (random.nextBoolean() ? 1 : -1)));
            text.append(t / frames + "," + sites[t] + "," + random.nextInt(1000) + "\n");
        }
        return new Walks(Files.writeString(file, text), sites);
    }

    Cli run(String command, Path out, Object... more) {
        Stream<Object> usual = Stream.of(
                command, file, "--trajectory-column=run", "--state-a=site < 0.5", "--state-b=site > 5.5", "--out", out);
        return Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
    }
}
