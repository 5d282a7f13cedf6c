package io.pfold.core.engine.shard;

/** The CVs of one chunk: stored, or computed from stored coordinates when they are too many to keep. */
@FunctionalInterface
public interface CvSource {
    /** One CV for every frame. The array is not to be changed, may be longer, and may be borrowed from the workspace. */
    float[] cv(int index, Workspace work);

    /** One CV at some frames. Asking for many CVs at the same frames in a row is what makes this quick. */
    default void cvAt(int index, Picked frames, float[] out, Workspace work) {
        int mark = work.mark();
        frames.gather(cv(index, work), out);
        work.reclaimTo(mark);
    }

    /** Says that these CVs will be read again and again. */
    default void keep(int[] indices, Workspace work) {}
}
