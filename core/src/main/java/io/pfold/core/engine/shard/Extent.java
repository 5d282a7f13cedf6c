package io.pfold.core.engine.shard;

/**
 * The size of an ensemble.
 *
 * @param cvs how many CVs the shards can give
 * @param halo the longest lag at which no pair is lost where a trajectory is cut
 */
public record Extent(long frames, long trajectories, int cvs, int halo) {
    /** Whether the runs hold a transition each, on average. Shorter ones see only those that happen to be quick. */
    public boolean hasLongRuns(long transitions) {
        return transitions >= trajectories;
    }
}
