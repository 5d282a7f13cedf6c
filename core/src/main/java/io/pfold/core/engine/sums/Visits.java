package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;

/**
 * For each frame of a shard, the nearest frames in a state. Trajectory ends are ignored: a window never reaches past one.
 *
 * @param next the first frame in a state at or after it, or the number of frames
 * @param last the last frame in a state at or before it, or −1
 * @param nextChange for a frame in a state, the first later frame in the other state, or the number of frames
 */
public record Visits(int[] next, int[] last, int[] nextChange) {
    public static Visits of(Shard shard, Workspace work) {
        int frames = shard.frames();
        float[] state = shard.series(Series.STATE, work);
        Visits visits = new Visits(work.borrowInts(frames), work.borrowInts(frames), work.borrowInts(frames));
        int next = frames;
        int change = frames;
        for (int t = frames - 1; t >= 0; t--) {
            if (state[t] != Series.NEITHER) {
                change = next < frames && state[next] != state[t] ? next : change;
                next = t;
            }
            visits.next[t] = next;
            visits.nextChange[t] = change;
        }
        int last = -1;
        for (int t = 0; t < frames; t++) {
            last = visits.next[t] == t ? t : last;
            visits.last[t] = last;
        }
        return visits;
    }
}
