package io.pfold.core.seeds;

import io.pfold.core.engine.sums.Totals;
import io.pfold.core.outcome.Region;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Some of the seeds, and the share of them that each stratum should get. */
record Portion(Strata strata, double[] shares, int count) {
    /** Strata with under this share of the mean number of crossings count as equally thin. */
    private static final double THIN = 0.005;

    /** In a mix, thin strata get this many seeds for each one spread evenly: with fewer, the two ends meet too late. */
    private static final double THIN_TO_EVEN = 3;

    /**
     * Each cut adds to the variance of the flux in inverse proportion to the pairs that cross it the harder way, so
     * that is how thin strata share. Those pairs start beside the cut, so a stratum is as thin as its neighbours.
     *
     * @param endWeight as how many strata each of the two end ones counts when seeds are spread evenly
     */
    static Portion of(Strata strata, Strategy pick, double endWeight, int count) {
        double floor = THIN * Totals.sum(strata.crossings()) / Strata.COUNT + 1;
        double[] even = normalised(strata, at -> at == 0 || at == Strata.COUNT - 1 ? endWeight : 1);
        double[] crossings = strata.crossings();
        double[] thin = normalised(strata, at -> {
            double beside = Math.min(crossings[Math.max(0, at - 1)], crossings[Math.min(Strata.COUNT - 1, at + 1)]);
            return 1 / (Math.min(crossings[at], beside) + floor);
        });
        IntToDoubleFunction share =
                at -> (pick == Strategy.WEAK ? 0 : even[at]) + (pick == Strategy.EVEN ? 0 : THIN_TO_EVEN * thin[at]);
        return new Portion(strata, normalised(strata, share), count);
    }

    /** The same seeds within a range, unless it has no frame to give. */
    Portion within(Region range) {
        int first = strata.at(range.from());
        int last = strata.at(range.to());
        double[] kept = normalised(strata, at -> at >= first && at <= last ? shares[at] : 0);
        return Double.isNaN(kept[0]) ? this : new Portion(strata, kept, count);
    }

    /** Whole numbers that add up to the count. Frames are used more than so often only if there is no other way. */
    int[] quotas(int mostRepeats, SplittableRandom random) {
        double[] wanted = wanted(mostRepeats);
        int[] quotas = new int[Strata.COUNT];
        // Evenly spaced points on the running sum, so that even a handful of seeds spread.
        double below = random.nextDouble(0.01, 0.99);
        for (int at = 0, dealt = 0; at < quotas.length; dealt += quotas[at++]) {
            below += wanted[at];
            quotas[at] = (int) below - dealt;
        }
        return quotas;
    }

    /** Serves first the strata that run out first, and passes what they cannot take to the rest. */
    private double[] wanted(int mostRepeats) {
        double[] frames =
                IntStream.range(0, Strata.COUNT).mapToDouble(strata::eligible).toArray();
        int[] order =
                IntStream.range(0, Strata.COUNT).filter(at -> shares[at] > 0).toArray();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(frames[a] / shares[a], frames[b] / shares[b]));
        double repeats = Math.max(
                mostRepeats,
                count / Arrays.stream(order).mapToDouble(at -> frames[at]).sum());
        double[] wanted = new double[Strata.COUNT];
        double seedsLeft = count;
        double sharesLeft = 1;
        for (int at : order) {
            wanted[at] = Math.min(repeats * frames[at], seedsLeft * shares[at] / sharesLeft);
            seedsLeft -= wanted[at];
            sharesLeft -= shares[at];
        }
        return wanted;
    }

    private static double[] normalised(Strata strata, IntToDoubleFunction share) {
        double[] shares = new double[Strata.COUNT];
        Arrays.setAll(shares, at -> strata.eligible(at) > 0 ? share.applyAsDouble(at) : 0);
        double total = Totals.sum(shares);
        return Arrays.stream(shares).map(value -> value / total).toArray();
    }
}
