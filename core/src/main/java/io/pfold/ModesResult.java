package io.pfold;

import io.pfold.core.flow.ModesFlow;
import io.pfold.core.flow.Outcome;
import io.pfold.core.outcome.Results;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@link ModesEstimator} finds. It is immutable: every array is a fresh copy. */
public final class ModesResult extends Result {
    private final Supplier<long[]> lengths;

    ModesResult(Outcome outcome, Supplier<long[]> lengths) {
        super(outcome);
        this.lengths = lengths;
    }

    /**
     * {@return one mode's value at each frame, trajectory after trajectory} Under the weights of the frames that start
     * a pair, the modes are orthonormal and have mean 0. Their signs mean nothing.
     *
     * @param index from 0, for the slowest
     */
    public float[] mode(int index) {
        FrameValues modes = Objects.requireNonNull(series().get("modes"));
        int width = modes.width();
        Objects.checkIndex(index, width);
        float[] mode = new float[Math.toIntExact(modes.frames())];
        modes.forEach((first, rows, count) -> {
            for (int t = 0; t < count; t++) {
                mode[(int) first + t] = rows[t * width + index];
            }
        });
        return mode;
    }

    /** {@return the relaxation time of each mode} */
    public List<Estimate> timescales() {
        return results(Results.Modes.class).timescales().stream()
                .map(Result::estimate)
                .toList();
    }

    /** {@return each frame's re-weighting factor w, in the order of {@link #mode}; none is negative} */
    public float[] weights() {
        return array("weights");
    }

    /**
     * {@return the states of the slowest process by trajectory and frame: 0 for neither, 1 for A, 2 for B} All are 0 if
     * the free energy along its mode does not have two basins.
     */
    public int[][] labels() {
        int[][] labels = Arrays.stream(lengths.get())
                .mapToObj(length -> new int[(int) length])
                .toArray(int[][]::new);
        if (outcome.outputs().containsKey("states")) {
            float[] states = array("states");
            int frame = 0;
            for (int[] trajectory : labels) {
                for (int t = 0; t < trajectory.length; t++) {
                    trajectory[t] = (int) states[frame++];
                }
            }
        }
        return labels;
    }

    /**
     * Gives the trajectories the states of {@link #labels}, for a {@link CommittorEstimator}. The frames are shared,
     * and not read again.
     *
     * @param recordedAs the file that a summary is to name as the labels, or null if they are not written
     * @return the same frames with those states
     * @throws InputException if no states were found
     */
    public Trajectories labelled(@Nullable Path recordedAs) {
        return new Trajectories(ModesFlow.labelled(outcome, recordedAs == null ? null : recordedAs.toString()));
    }

    /** {@return the indices, from 0, of the trajectories that were set aside because a mode lived on them alone} */
    public List<Long> trapped() {
        return Arrays.stream(diagnostic("trapped"))
                .mapToObj(number -> (long) number)
                .toList();
    }

    @Override
    String figures() {
        return "relaxation times " + timescales().stream().map(this::inWords).collect(Collectors.joining(", "));
    }
}
