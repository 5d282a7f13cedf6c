package io.pfold.cli.simulate;

import io.pfold.cli.job.CommittorJob;
import io.pfold.cli.job.Console;
import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.TimeStep;
import io.pfold.core.shard.Export;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Simulates the paper's model, runs a committor job on its files, and compares the result with the truth. */
public final class DemoJob {
    private final Environment environment;
    private final CommittorJob committor;
    private final SimulateJob simulation;

    public DemoJob(Environment environment, CommittorJob committor, int trajectories) {
        this.environment = environment;
        this.committor = committor;
        simulation = new SimulateJob(environment, "radial", Map.of(), trajectories, SimulateJob.DEFAULT_FRAMES);
    }

    public void run(RunFolder folder) throws IOException {
        Console console = environment.console();
        // A backend that cannot load should fail before the simulation, not after.
        environment.runner();
        console.note("Simulating the paper's model (" + simulation.describe() + ").");
        simulation.writeTo(folder);
        Path data = folder.path().toAbsolutePath();
        TimeStep dt = TimeStep.parse(Double.toString(simulation.system().interval()));
        InputSettings input = InputSettings.of(
                        data.resolve(SimulateJob.COORDINATES).toString())
                .with(new InputSettings.Timing(dt, 1, 1, null, false, InputSettings.Times.EVEN))
                .with(new InputSettings.States(
                        null, null, data.resolve(SimulateJob.LABELS).toString()));
        Session fitted = committor.run(Dataset.read(environment, input), folder).session();
        if (environment.interruption().cutWorkShort()) {
            return;
        }
        console.result("RMS error against the exact committor, outside A and B: %.4f", error(fitted, data));
        console.result("Exact flux: %.4g", simulation.system().answers().getOrDefault("flux", Double.NaN));
    }

    private static double error(Session session, Path data) throws IOException {
        int frames = Math.toIntExact(session.extent().frames());
        float[] fitted = Export.toArray(session, Series.R);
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
