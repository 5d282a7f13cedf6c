package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.PairCounts;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lags at which every estimate is checked: that of the fit, and its doublings.
 *
 * @param pairs how many there are at each
 * @param reaching how many runs are long enough for each
 * @param present which groups of the jackknife have pairs
 * @param endWithTheRuns whether longer runs would give longer lags
 */
public record Lags(
        Pairing first, int[] values, double[] pairs, double[] reaching, boolean[] present, boolean endWithTheRuns) {
    private static final int MOST_DOUBLINGS = 9; // More see slower drifts, and cost passes.

    /** The longest lag still has this share of the pairs. */
    private static final double FEWEST_PAIRS = 0.15;

    /** Windows that span the jackknife's blocks are shared between groups, and their error shrinks falsely. */
    private static final int LAGS_A_BLOCK = 4;
    /** This share of the runs counts as all, so that a few may have crashed. */
    private static final double ALL_RUNS = 0.99;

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
        int[] kept = Arrays.copyOf(all, pairs.length);
        double[] reaching = Stream.of(
                        session.run(new PairCounts(kept, pairing.folds().merged(), true)))
                .mapToDouble(runs -> runs[0])
                .toArray();
        return new Lags(pairing, kept, pairs, reaching, present, pairs.length < all.length || shortRuns);
    }

    /** So many of the shortest. */
    public Lags first(int count) {
        return new Lags(
                first,
                Arrays.copyOf(values, count),
                Arrays.copyOf(pairs, count),
                Arrays.copyOf(reaching, count),
                present,
                false);
    }

    public Pairing pairing(int lagIndex) {
        return first.atLag(values[lagIndex]);
    }

    public PairAverages average(Session session, int lagIndex, PairWeights weights, PairTerms terms) {
        return new PairAverages(session, pairing(lagIndex), present, weights, terms);
    }

    /** Whether only some of the runs reach a lag, as when they were stopped in a state. */
    public boolean areUneven() {
        return Arrays.stream(reaching).anyMatch(runs -> runs > 0 && runs < ALL_RUNS * reaching[0]);
    }

    /** Whether all the runs have the same pairs from their starts. Those stopped in a state lack the ones that left. */
    public boolean startEvenly() {
        return Arrays.stream(reaching).limit(Pairing.START_PAIRS).allMatch(runs -> runs >= ALL_RUNS * reaching[0]);
    }
}
