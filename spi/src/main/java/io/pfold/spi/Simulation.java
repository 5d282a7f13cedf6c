package io.pfold.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** A configured {@link Simulator}. It is called from several threads at once. */
public interface Simulation {
    /**
     * Runs one trajectory, and either hands over its frames or leaves a file.
     *
     * @param shot where to start, and for how long
     * @param sink takes each frame in turn, laid out like the start; the array may be reused
     * @return a file that a {@link TrajectoryReader} reads, or empty if the frames went to the sink
     * @throws IOException if this run failed; others may still succeed
     * @throws InterruptedException if the thread was interrupted while it waited for the run
     */
    Optional<Path> run(Shot shot, Consumer<double[]> sink) throws IOException, InterruptedException;
}
