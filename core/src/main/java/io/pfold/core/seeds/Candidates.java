package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws frames from each lane of each stratum, best first: one of each trajectory, then others. A draw is a
 * number that sorts so, and ends with its frame.
 *
 * @param centres where each coordinate of {@code across} is cut, by stratum
 * @param quotas how many to keep of each lane, by stratum
 */
record Candidates(Strata strata, List<Source> across, double[][] centres, int[] quotas, long seed)
        implements Pass<long[][]> {
    private static final int FRAME_BITS = 38;
    private static final int LOT_BITS = 23;
    private static final long RANK = 1L << (FRAME_BITS + LOT_BITS);

    static long frameOf(long draw) {
        return draw & ((1L << FRAME_BITS) - 1);
    }

    int lanes() {
        return 1 << across.size();
    }

    @Override
    public long[][] sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        int[] cell = cells(shard, work);
        LongArrayList[] draws = new LongArrayList[Strata.COUNT * lanes()];
        Arrays.setAll(draws, unused -> new LongArrayList());
        int[] visitor = new int[draws.length];
        int[] visits = new int[draws.length];
        int[] favourite = new int[draws.length];
        Arrays.fill(visitor, -1);
        SplittableRandom random = new SplittableRandom(HashCommon.murmurHash3(seed) + layout.firstFrame()).split();
        for (int i = 0; i < layout.trajectories(); i++) {
            int settled = strata.along().firstSettled(layout, i);
            for (int t = Math.min(settled, Occupancy.firstMoved(layout, i)); t < layout.ownedEnd(i); t++) {
                int at = cell[t];
                if (t < settled && !strata.takesYoung(at / lanes())) {
                    continue;
                }

                long lot = random.nextLong(1L << LOT_BITS) << FRAME_BITS;
                draws[at].add(RANK + lot + layout.firstFrame() + t);

                visits[at] = visitor[at] == i ? visits[at] + 1 : 1;
                visitor[at] = i;
                // Each of a trajectory's frames in a cell has the same chance to stand for it.
                if (random.nextInt(visits[at]) == 0) {
                    long[] own = draws[at].elements();
                    own[favourite[at]] += visits[at] > 1 ? RANK : 0;
                    favourite[at] = draws[at].size() - 1;
                    own[favourite[at]] -= RANK;
                }
            }
        }
        long[][] kept = new long[draws.length][];
        Arrays.setAll(kept, at -> best(at, draws[at].toLongArray()));
        return kept;
    }

    @Override
    public long[][] merge(long[][] earlier, long[][] later) {
        for (int at = 0; at < earlier.length; at++) {
            long[] both = Arrays.copyOf(earlier[at], earlier[at].length + later[at].length);
            System.arraycopy(later[at], 0, both, earlier[at].length, later[at].length);
            earlier[at] = best(at, both);
        }
        return earlier;
    }

    /** A stratum's quota, from its lanes in turn. Frames repeat only when none is left. */
    LongList deal(long[][] drawn, int stratum, SplittableRandom random) {
        LongList frames = new LongArrayList();
        int firstLane = random.nextInt(lanes());
        for (int place = 0; place < quotas[stratum] && frames.size() < quotas[stratum]; place++) {
            for (int k = 0; k < lanes() && frames.size() < quotas[stratum]; k++) {
                long[] lane = drawn[stratum * lanes() + (firstLane + k) % lanes()];
                if (place < lane.length) {
                    frames.add(frameOf(lane[place]));
                }
            }
        }
        for (int again = 0; frames.size() < quotas[stratum]; again++) {
            frames.add(frames.getLong(again));
        }
        return frames;
    }

    private int[] cells(Shard shard, Workspace work) {
        int[] cell = strata.locate(shard, work);
        for (int t = 0; t < shard.frames(); t++) {
            cell[t] *= lanes();
        }
        for (int k = 0; k < across.size(); k++) {
            float[] values = across.get(k).read(shard, work);
            for (int t = 0; t < shard.frames(); t++) {
                cell[t] += values[t] > centres[k][cell[t] >> across.size()] ? 1 << k : 0;
            }
        }
        return cell;
    }

    private long[] best(int cell, long[] draws) {
        Arrays.sort(draws);
        return Arrays.copyOf(draws, Math.min(draws.length, quotas[cell / lanes()]));
    }
}
