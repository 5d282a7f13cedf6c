package io.pfold;

import io.pfold.core.flow.SeedFlow;
import io.pfold.core.seeds.Tsee;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Frames to start new runs from. It is immutable: every array is a fresh copy. */
public final class Seeds {
    private final SeedFlow.Found found;
    private final Trajectories data;

    Seeds(SeedFlow.Found found, Trajectories data) {
        this.found = found;
        this.data = data;
    }

    /** {@return their numbers in the input, ascending; one may come more than once} */
    public long[] frames() {
        return found.picked().frames().clone();
    }

    /** {@return the committor of each} */
    public float[] committor() {
        return found.picked().committor().clone();
    }

    /** {@return for seeds from a biased run the {@link StartWeights} of runs from them, and else nothing} */
    public double[] weights() {
        return found.picked().weights().clone();
    }

    /** {@return the trajectories, which find the frames and read them back} */
    public Trajectories data() {
        return data;
    }

    /** {@return whether the committor had a say, which it has not until the data link the states} */
    public boolean alongCommittor() {
        return found.picked().alongCommittor();
    }

    /** {@return how many frames of the input lie in each of 50 even steps on the way from A to B} */
    public double[] coverage() {
        return found.coverage().clone();
    }

    /**
     * {@return for {@link Pick#TSEE}, the {@code iterations} of its fit and whether it {@code split}; else nothing}
     */
    public Map<String, Object> tsee() {
        Tsee tsee = found.picked().tsee();
        return tsee == null ? Map.of() : new TreeMap<>(Map.of("iterations", tsee.iterations(), "split", tsee.split()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Seeds that
                && Arrays.equals(frames(), that.frames())
                && Arrays.equals(committor(), that.committor());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(frames());
    }

    @Override
    public String toString() {
        return frames().length + " seeds, from "
                + Arrays.stream(frames()).distinct().count() + " different frames";
    }
}
