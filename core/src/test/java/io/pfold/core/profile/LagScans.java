package io.pfold.core.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** LagScans with given values and noise. */
public final class LagScans {
    private static final int GROUPS = 32;

    private LagScans() {}

    /** The first rung has an error of 0.02, and each change an independent one. */
    public static LagScan of(double[] logs, double... errorsOfChanges) {
        List<Jackknife> rungs = new ArrayList<>();
        double[] noise = new double[GROUPS];
        for (int rung = 0; rung < logs.length; rung++) {
            double size = (rung == 0 ? 0.02 : errorsOfChanges[rung - 1]) / Math.sqrt(GROUPS - 1);
            for (int group = 0; group < GROUPS; group++) {
                noise[group] += (group >> rung & 1) == 0 ? size : -size;
            }
            double value = logs[rung];
            rungs.add(new Jackknife(
                    value, Arrays.stream(noise).map(each -> value + each).toArray()));
        }
        return LagScan.of(IntStream.range(0, logs.length).map(rung -> 1 << rung).toArray(), rungs);
    }
}
