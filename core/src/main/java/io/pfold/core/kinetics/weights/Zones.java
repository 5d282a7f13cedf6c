package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;

/**
 * Marks each frame with a coarse zone along the committor: A, fourteen ranges of q, B. Nothing finer than 0.01 from either
 * end is told apart, since there q is mostly noise and a slow coordinate does better.
 */
public record Zones() implements Scratch {
    public static final String SERIES = "zone";
    public static final int COUNT = 16;

    private static final int[] UPPER_PERCENTS = {1, 3, 10, 20, 30, 40, 50, 60, 70, 80, 90, 97, 99};

    @Override
    public void apply(Shard shard, Workspace work) {
        float[] zoneOfPercent = new float[101];
        for (int percent = 0, zone = 1; percent <= 100; percent++) {
            zone += zone <= UPPER_PERCENTS.length && percent == UPPER_PERCENTS[zone - 1] ? 1 : 0;
            zoneOfPercent[percent] = zone;
        }
        float[] state = shard.series(Series.STATE, work);
        float[] q = shard.series(Series.R, work);
        float[] zones = work.borrow(shard.frames());
        for (int t = 0; t < shard.frames(); t++) {
            if (state[t] == Series.NEITHER) {
                zones[t] = zoneOfPercent[(int) (100 * q[t])];
            } else {
                zones[t] = state[t] == Series.A ? 0 : COUNT - 1;
            }
        }
        shard.put(SERIES, zones);
    }
}
