package io.pfold.core.kinetics.network;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.kinetics.weights.Zones;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@link Zones} of several states. A frame belongs to the state that it will most likely reach next, and within
 * that to a zone by its chance and by the runner-up. The step also writes {@link #FLANK}, which is that state's own
 * coordinate.
 */
record StateZones(List<String> chances, List<Variable> flanks) implements Scratch {
    static final Variable FLANK = new Variable(Source.series("flank"), -1, 1);

    /** Above the first the runner-up is noise. */
    private static final float[] LEVELS = {0.99f, 0.97f, 0.9f, 0.8f, 0.7f, 0.6f};

    private static final int FIRST_TOP_LEVEL = 2;

    int count() {
        return chances.size() * each();
    }

    /** The zone of the frames in a state, which counts from 0 here. */
    int core(int state) {
        return zone(state, 0);
    }

    /** The zones of a state on the barriers around it. */
    int[] tops(int state) {
        return IntStream.range(2, each())
                .filter(offset -> (offset - 2) % LEVELS.length >= FIRST_TOP_LEVEL)
                .map(offset -> zone(state, offset))
                .toArray();
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        float[][] q = shard.series(chances, work);
        float[][] x = shard.series(
                flanks.stream().map(flank -> flank.source().series()).toList(), work);
        float[] label = shard.series(Series.STATE, work);
        float[] zones = work.borrow(shard.frames());
        float[] flank = work.borrow(shard.frames());
        for (int t = 0; t < shard.frames(); t++) {
            int lead = likeliest(q, t, -1);
            int offset = label[t] == Series.NEITHER ? 1 : 0;
            if (q[lead][t] < LEVELS[0]) {
                int second = likeliest(q, t, lead);
                offset = 1 + (second > lead ? second - 1 : second) * LEVELS.length;
                for (float level : LEVELS) {
                    offset += q[lead][t] < level ? 1 : 0;
                }
            }
            zones[t] = zone(lead, offset);
            flank[t] =
                    (x[lead][t] - flanks.get(lead).centre()) * flanks.get(lead).factor();
        }
        shard.put(Zones.SERIES, zones);
        shard.put(FLANK.source().series(), flank);
    }

    private static int likeliest(float[][] q, int t, int except) {
        int best = except == 0 ? 1 : 0;
        for (int k = best + 1; k < q.length; k++) {
            best = k != except && q[k][t] > q[best][t] ? k : best;
        }
        return best;
    }

    private int each() {
        return 2 + (chances.size() - 1) * LEVELS.length;
    }

    /** The last state's zones run backwards, so that the first and the last zone are states, as A and B are. */
    private int zone(int state, int offset) {
        return state + 1 < chances.size() ? state * each() + offset : count() - 1 - offset;
    }
}
