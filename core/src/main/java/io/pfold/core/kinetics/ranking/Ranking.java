package io.pfold.core.kinetics.ranking;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which CVs matter to a series.
 *
 * @param entries the best, in order
 * @param examined how many CVs were tried: if there are very many, those that the fit used and a sample of the rest
 * @param trends the series against each of the first few
 */
public record Ranking(List<Entry> entries, int examined, List<Trend> trends) {
    private static final int MOST_EXAMINED = 2000; // More misses fewer CVs, and is slower.
    private static final int MOST_LISTED = 50;
    private static final int TRENDS = 4;
    /** Enough to rank by, and so the cost does not grow with the frames. */
    private static final double PAIRS_USED = 100_000;

    /**
     * A CV and the share of Σ (Δr)² that its changes, and those of its square, explain without the others. Unlike a
     * fitted coefficient, that means something when CVs are correlated; the shares may add up to more than 1.
     */
    public record Entry(Variable cv, double share) {}

    public static Ranking of(
            Session session, Variable series, boolean isCommittor, Pairing pairing, CvSampler sampler) {
        int[] examined = sampler.likeliestIndices(MOST_EXAMINED);
        int stride = (int) Math.max(1, session.extent().frames() / PAIRS_USED);
        boolean many = examined.length > AutoRecipe.MOST_CVS_A_ROUND;
        List<Variable> cvs = sampler.scales()
                .stabilised(many ? shortlist(examined, session, series, isCommittor, 4 * stride, pairing) : examined);
        double[][] sums = session.run(new Contributions(cvs, series.source(), isCommittor, stride, pairing));
        List<Entry> entries = new ArrayList<>();
        for (int k = 0; k < cvs.size(); k++) {
            entries.add(new Entry(cvs.get(k), Contributions.share(sums[k])));
        }
        entries.sort(Comparator.comparingDouble(entry -> -entry.share()));
        List<Entry> best = List.copyOf(entries.subList(0, Math.min(MOST_LISTED, entries.size())));
        List<Trend> trends = Trend.of(
                session,
                best.stream().limit(TRENDS).map(entry -> entry.cv().unwarped()).toList(),
                series.source());
        return new Ranking(best, many ? examined.length : cvs.size(), trends);
    }

    /** The best by a rough look at their raw values, and those that the fit used last, which may need a transform. */
    private static int[] shortlist(
            int[] examined, Session session, Variable series, boolean isCommittor, int stride, Pairing pairing) {
        List<Variable> raw = Arrays.stream(examined)
                .mapToObj(cv -> new Variable(Source.cv(cv), -1, 1))
                .toList();
        double[][] sums = session.run(new Contributions(raw, series.source(), isCommittor, stride, pairing));
        IntStream best = IntStream.range(0, examined.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Contributions.linearShare(sums[k])))
                .limit(2 * MOST_LISTED)
                .mapToInt(k -> examined[k]);
        return IntStream.concat(best, Arrays.stream(examined, examined.length - MOST_LISTED, examined.length))
                .distinct()
                .toArray();
    }
}
