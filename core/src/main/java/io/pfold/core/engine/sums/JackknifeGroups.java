package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deals the runs into the groups of the jackknife so that kin stay together: runs from the same frame, and a run
 * with those that restart from it. They share whatever the CVs do not show of that frame.
 */
public final class JackknifeGroups {
    public static final int GROUPS = 32; // More steadies the error, and parts correlated frames.

    /** More runs than these are dealt in bundles of neighbours, so that the heap does not grow with them. */
    private static final int MOST_RUNS = 1 << 19;

    private static final int MOST_COORDINATES = 3; // More tells frames apart better, and reads more.
    private static final int SIEVE_BITS = 21; // Memory against false matches.

    private final int[] root;
    private final int[] size;
    private final int largest;

    private JackknifeGroups(int runs) {
        root = IntStream.range(0, runs).toArray();
        size = IntStream.range(0, runs).map(run -> 1).toArray();
        // Everything may descend from one structure, so a family stops growing at half a group.
        largest = runs / (2 * GROUPS);
    }

    /** Frames are the same if these coordinates are, bit for bit. */
    public static Folds groups(Session session, List<Variable> coordinates, Holdout holdout) {
        Extent extent = session.extent();
        Folds plain = Folds.fine(GROUPS, extent, holdout);
        if (extent.trajectories() > MOST_RUNS) {
            return Folds.coarse(GROUPS, extent, holdout);
        }
        if (extent.trajectories() < 4 * GROUPS || coordinates.isEmpty()) {
            return plain;
        }
        List<Source> sources = coordinates.stream()
                .limit(MOST_COORDINATES)
                .map(Variable::source)
                .toList();
        long[] starts = session.run(new Starts(sources)).toLongArray();
        JackknifeGroups families = new JackknifeGroups(starts.length);
        Long2IntOpenHashMap latest = new Long2IntOpenHashMap(starts.length);
        BitSet sieve = new BitSet();
        boolean related = false;
        for (int run = 0; run < starts.length; run++) {
            related |= families.join(run, latest.getOrDefault(starts[run], run));
            latest.put(starts[run], run);
            sieve.set(bit(starts[run]));
        }
        int[] links = session.run(new Parents(sources, latest, sieve)).toIntArray();
        for (int k = 0; k < links.length; k += 2) {
            related |= families.join(links[k], links[k + 1]);
        }
        return related ? plain.dealt(families.deal()) : plain;
    }

    private boolean join(int one, int other) {
        int first = Math.min(find(one), find(other));
        int second = Math.max(find(one), find(other));
        if (first == second || size[first] + size[second] > largest) {
            return false;
        }
        root[second] = first;
        size[first] += size[second];
        return true;
    }

    private int find(int run) {
        int at = run;
        while (root[at] != at) {
            root[at] = root[root[at]];
            at = root[at];
        }
        return at;
    }

    /** Each family goes to the group that has the fewest runs so far. */
    private byte[] deal() {
        byte[] group = new byte[root.length];
        int[] runs = new int[GROUPS];
        for (int run = 0; run < group.length; run++) {
            if (find(run) == run) {
                for (byte other = 1; other < GROUPS; other++) {
                    group[run] = runs[other] < runs[group[run]] ? other : group[run];
                }
                runs[group[run]] += size[run];
            }
            group[run] = group[find(run)];
        }
        return group;
    }

    private static float[][] read(List<Source> sources, Shard shard, Workspace work) {
        return sources.stream().map(source -> source.read(shard, work)).toArray(float[][]::new);
    }

    private static long hash(float[][] columns, int frame) {
        long hash = 1;
        for (float[] column : columns) {
            hash = HashCommon.mix(hash + Float.floatToRawIntBits(column[frame]));
        }
        return hash;
    }

    private static int bit(long hash) {
        return (int) (hash >>> (Long.SIZE - SIEVE_BITS));
    }

    /** The hash of each run's first frame. */
    private record Starts(List<Source> sources) implements Summing.Listing<Long, LongArrayList> {
        @Override
        public LongArrayList sum(Shard shard, Workspace work) {
            float[][] columns = read(sources, shard, work);
            LongArrayList hashes = new LongArrayList();
            Folds.whole(Holdout.NONE)
                    .forEachStart(shard.layout(), (fold, from, to, limit) -> hashes.add(hash(columns, from)));
            return hashes;
        }
    }

    /**
     * In turn, a run and another that starts from one of its later frames.
     *
     * @param sieve marks the starts in little enough room to stay in the cache
     */
    private record Parents(List<Source> sources, Long2IntOpenHashMap starts, BitSet sieve)
            implements Summing.Listing<Integer, IntArrayList> {
        @Override
        public IntArrayList sum(Shard shard, Workspace work) {
            float[][] columns = read(sources, shard, work);
            Layout layout = shard.layout();
            IntArrayList links = new IntArrayList();
            // CVs with few values repeat all the time. One parent in a shard is enough.
            IntOpenHashSet linked = new IntOpenHashSet();
            for (int i = 0; i < layout.trajectories(); i++) {
                for (int t = layout.bounds()[i] + 1; t < layout.ownedEnd(i); t++) {
                    long hash = hash(columns, t);
                    int child = sieve.get(bit(hash)) ? starts.getOrDefault(hash, -1) : -1;
                    if (child >= 0 && linked.add(child)) {
                        links.add((int) layout.firstTrajectory() + i);
                        links.add(child);
                    }
                }
            }
            return links;
        }
    }
}
