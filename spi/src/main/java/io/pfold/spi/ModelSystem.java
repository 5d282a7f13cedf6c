package io.pfold.spi;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** A simulation that needs no input and knows its own answers. The same arguments give the same frames. */
public interface ModelSystem extends Simulation {
    /** {@return the columns of a frame: the coordinates, then the time if frames are unevenly spaced} */
    Schema schema();

    /** {@return the time between frames; their mean if it varies} */
    double interval();

    /**
     * Draws a start point.
     *
     * @param seed decides which; it may also be the seed of the run from that point
     * @return a frame
     */
    double[] start(long seed);

    /**
     * Runs one trajectory.
     *
     * @param start its first frame, which is not changed
     * @param frames how many frames, the start included
     * @param seed the seed of its random numbers
     * @param sink takes each frame in turn; the array may be reused
     */
    void run(double[] start, int frames, long seed, Consumer<double[]> sink);

    @Override
    default Optional<Path> run(Shot shot, Consumer<double[]> sink) {
        run(shot.start(), shot.frames(), shot.seed(), sink);
        return Optional.empty();
    }

    /**
     * Labels a frame.
     *
     * @param frame the frame
     * @return 1 in state A, 2 in state B, else 0
     */
    int state(double[] frame);

    /** {@return the exact committor of a frame, if it is known} */
    default Optional<ToDoubleFunction<double[]>> committor() {
        return Optional.empty();
    }

    /** {@return the exact mean time from a frame to state A, if it is known} */
    default Optional<ToDoubleFunction<double[]>> mfptToA() {
        return Optional.empty();
    }

    /**
     * {@return the exact answers that are known, in the unit of {@link #interval}} The keys are {@code flux},
     * {@code mfpt_ab}, {@code mfpt_ba}, {@code transition_path_time}, and the relaxation times {@code timescale_1},
     * {@code timescale_2} and so on, slowest first.
     */
    default Map<String, Double> answers() {
        return Map.of();
    }
}
