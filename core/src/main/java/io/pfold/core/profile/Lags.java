package io.pfold.core.profile;

import io.pfold.core.shard.Session;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.PairCounts;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Totals;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The lags at which every estimate is checked: that of the fit, and its doublings.
 *
 * @param pairs how many there are at each
 * @param present which groups of the jackknife have pairs
 * @param endWithTheRuns whether longer runs would give longer lags
 */
public record Lags(int[] values, double[] pairs, boolean[] present, boolean endWithTheRuns) {
    private static final int MOST_DOUBLINGS = 9;

    /** The longest lag still has this share of the pairs. */
    private static final double FEWEST_PAIRS = 0.15;

    /** Windows that span the jackknife's blocks are shared between groups, and their error shrinks falsely. */
    private static final int LAGS_A_BLOCK = 4;
    /** This share of the runs counts as all, so that a few may have crashed. */
    public static final double ALL_RUNS = 0.99;

    public static Lags of(Session session, Pairing pairing) {
        int first = pairing.lag();
        long longest = Math.min(session.extent().halo(), (long) first << MOST_DOUBLINGS);
        long room = Math.max(4L * first, pairing.folds().block() / LAGS_A_BLOCK);
        int[] all = IntStream.iterate(first, lag -> lag == first || lag <= Math.min(longest, room), lag -> 2 * lag)
                .toArray();
        double[][] counts = session.run(new PairCounts(all, pairing.folds()));
        double[] pairs = Arrays.stream(counts)
                .mapToDouble(Totals::sum)
                .filter(count -> count >= FEWEST_PAIRS * Totals.sum(counts[0]))
                .toArray();
        boolean[] present = new boolean[counts[0].length];
        for (int group = 0; group < present.length; group++) {
            present[group] = counts[0][group] > 0;
        }
        boolean shortRuns = session.extent().frames()
                < 4L * all[pairs.length - 1] * session.extent().trajectories();
        return new Lags(Arrays.copyOf(all, pairs.length), pairs, present, pairs.length < all.length || shortRuns);
    }

    /** How many runs are long enough for each lag. */
    public double[] reaching(Session session, Folds folds) {
        return Arrays.stream(session.run(new PairCounts(values, folds.merged(), true)))
                .mapToDouble(runs -> runs[0])
                .toArray();
    }

    /** Whether only some of the runs reach a lag, as when they were stopped in a state. */
    public static boolean areUneven(double[] reaching) {
        return Arrays.stream(reaching).anyMatch(runs -> runs > 0 && runs < ALL_RUNS * reaching[0]);
    }
}
