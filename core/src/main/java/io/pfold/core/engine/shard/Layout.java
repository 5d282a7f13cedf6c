package io.pfold.core.engine.shard;

import java.nio.IntBuffer;
import java.util.Map;

/**
 * How a chunk's frames fall into trajectories. They are consecutive frames of the input. Where a long trajectory is cut,
 * the chunk also holds a halo: a copy of the next chunk's first frames, so that every pair that starts here ends here.
 * Steps act on each frame alone, or bring along what they need of the chunk before, so both copies stay equal.
 *
 * @param bounds trajectory i covers frames {@code bounds[i]} to {@code bounds[i + 1]}, the halo included
 * @param owned the frames before the halo
 * @param continuedAt how many frames of the first trajectory lie in earlier chunks
 * @param firstFrame the number of frame 0 in the whole input
 * @param firstTrajectory the number of the first trajectory in the whole input
 */
public record Layout(int[] bounds, int owned, long continuedAt, long firstFrame, long firstTrajectory) {
    public static final double GOLDEN_SECTION = 0.6180339887498949;

    public int frames() {
        return bounds[bounds.length - 1];
    }

    public int trajectories() {
        return bounds.length - 1;
    }

    /** Where a trajectory's owned frames end. */
    public int ownedEnd(int trajectory) {
        return Math.min(owned, bounds[trajectory + 1]);
    }

    /** The position of a trajectory's first frame here within that trajectory. */
    public long offset(int trajectory) {
        return trajectory == 0 ? continuedAt : 0;
    }

    /** Whether the last trajectory goes on in the next chunk. */
    public boolean continues() {
        return owned < frames();
    }

    /** The same, with an equal known array for its bounds: else the heap would grow with the trajectories. */
    public Layout sharing(Map<IntBuffer, int[]> known) {
        int[] shared = known.computeIfAbsent(IntBuffer.wrap(bounds), IntBuffer::array);
        return new Layout(shared, owned, continuedAt, firstFrame, firstTrajectory);
    }

    Layout shifted(long frames, long trajectories) {
        return new Layout(bounds, owned, continuedAt, firstFrame + frames, firstTrajectory + trajectories);
    }
}
