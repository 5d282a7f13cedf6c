package io.pfold.core.engine.shard;

/** The CVs of one chunk: stored, or computed from stored coordinates when they are too many to keep. */
@FunctionalInterface
public interface CvSource {
    /** One CV for every frame. The array is not to be changed, may be longer, and may be borrowed from the workspace. */
    float[] cv(int index, Workspace work);
}
