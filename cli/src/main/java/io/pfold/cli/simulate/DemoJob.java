package io.pfold.cli.simulate;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Resources;
import io.pfold.Trajectories;
import io.pfold.cli.terminal.Console;
import io.pfold.cli.terminal.Flags;
import io.pfold.cli.terminal.ResultPrinter;
import io.pfold.report.RunFolder;
import io.pfold.report.file.OutputFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Simulates the paper's model, fits its files, and compares the result with the truth. */
public final class DemoJob {
    private final Resources resources;
    private final long seed;
    private final Console console;
    private final SimulateJob simulation;

    public DemoJob(Resources resources, long seed, Console console, int trajectories) {
        this.resources = resources;
        this.seed = seed;
        this.console = console;
        simulation = new SimulateJob(resources, seed, "radial", Map.of(), trajectories, SimulateJob.DEFAULT_FRAMES);
    }

    public void run(Path out, boolean overwrite) throws IOException {
        OutputFolder claimed = OutputFolder.claim(out, overwrite);
        console.note("Simulating the paper's model (" + simulation.describe() + ").");
        simulation.writeTo(claimed, console);
        Path files = out.toAbsolutePath();
        RunFolder folder = RunFolder.overwrite(out).withTerms(Flags::of).withWording(Flags::reword);
        try (Trajectories data = Trajectories.files(
                        files.resolve(SimulateJob.COORDINATES).toString())
                .withResources(resources)
                .withDt(Double.toString(simulation.system().interval()))
                .withLabels(files.resolve(SimulateJob.LABELS).toString())
                .read()) {
            CommittorResult result = new CommittorEstimator()
                    .withSeed(seed)
                    .withCheckpoint(folder.checkpoint())
                    .fit(data);
            folder.write(result);
            new ResultPrinter(console).print(result, out);
            if (!result.interrupted()) {
                console.result(
                        "RMS error against the exact committor, outside A and B: %.4f",
                        error(result.committor(), files));
                console.result("Exact flux: %.4g", simulation.system().answers().getOrDefault("flux", Double.NaN));
            }
        }
    }

    private static double error(float[] fitted, Path data) throws IOException {
        int frames = fitted.length;
        FloatBuffer exact = series(data.resolve(SimulateJob.COMMITTOR), frames);
        FloatBuffer labels = series(data.resolve(SimulateJob.LABELS), frames);
        double squares = 0;
        int outside = 0;
        for (int frame = 0; frame < frames; frame++) {
            if (labels.get(frame) == 0) {
                double miss = fitted[frame] - exact.get(frame);
                squares += miss * miss;
                outside++;
            }
        }
        return Math.sqrt(squares / outside);
    }

    /** The simulation has just written this file, so it is known to end in one float a frame. */
    private static FloatBuffer series(Path file, int frames) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int length = Float.BYTES * frames;
        return ByteBuffer.wrap(bytes, bytes.length - length, length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
    }
}
