package io.pfold.core.kinetics.averages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** LagScans with given values and noise. */
public final class LagScans {
    private static final int GROUPS = 32;

    private LagScans() {}

    /** The first lag has an error of 0.02, and each change an independent one. */
    public static LagScan of(double[] logs, double... errorsOfChanges) {
        List<Jackknife> byLag = new ArrayList<>();
        double[] noise = new double[GROUPS];
        for (int lagIndex = 0; lagIndex < logs.length; lagIndex++) {
            double size = (lagIndex == 0 ? 0.02 : errorsOfChanges[lagIndex - 1]) / Math.sqrt(GROUPS - 1);
            for (int group = 0; group < GROUPS; group++) {
                noise[group] += (group >> lagIndex & 1) == 0 ? size : -size;
            }
            double value = logs[lagIndex];
            byLag.add(new Jackknife(
                    value, Arrays.stream(noise).map(each -> value + each).toArray()));
        }
        return LagScan.of(
                IntStream.range(0, logs.length).map(lagIndex -> 1 << lagIndex).toArray(), byLag);
    }
}
