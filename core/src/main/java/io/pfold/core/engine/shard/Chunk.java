package io.pfold.core.engine.shard;

import java.util.Map;

/**
 * Some consecutive frames of the input. A chunk never changes, so several fits can share it.
 *
 * @param given series that come with the input, such as {@link Series#STATE}
 */
public record Chunk(Layout layout, CvSource cvs, Map<String, StoredColumn> given) {
    /** The same chunk with other frames and trajectories before it. */
    public Chunk shifted(long frames, long trajectories) {
        return new Chunk(layout.shifted(frames, trajectories), cvs, given);
    }
}
