package io.pfold.core.fit;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.CvScores;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.ProductScores;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks through all the CVs, and the products of some, for those that a series still lacks. */
public final class Screen {
    private static final int CVS_A_PASS = 1 << 16; // More saves passes, and holds more sums.
    /** Past this many values of CVs, a sample of the frames must do. */
    private static final double MOST_VALUES = 1e9;

    private static final int MOST_PRODUCTS = 24; // More misses fewer, and widens the next step.
    private static final int PAIRS_FOR_PRODUCTS = 100_000; // More sees weaker products, and is slower.

    /** Noise gives the best of n scores about 2 ln n. One that exceeds that by this much is taken for real. */
    private static final double BEYOND_CHANCE = 12;

    private record Scored(int index, double score) {}

    private Screen() {}

    /** The CVs that score beyond chance, best first. Under a form without a target, the slowest. */
    public static int[] cvs(Session session, Form form, Pairing pairing, int most) {
        int size = session.extent().cvs();
        // Pairs overlap, so at a longer lag noise scores that many times as much.
        double least = form.target() == Form.Target.NONE ? 0 : pairing.lag() * (2 * Math.log(size) + BEYOND_CHANCE);
        Session sample =
                session.sampled(MOST_VALUES / size / (double) session.extent().frames());
        List<Scored> best = List.of();
        for (long first = 0; first < size; first += CVS_A_PASS) {
            int from = (int) first;
            double[] scores =
                    new CvScores(from, (int) Math.min(size, first + CVS_A_PASS), form, pairing).measure(sample);
            Stream<Scored> fresh = IntStream.range(0, scores.length).mapToObj(k -> new Scored(from + k, scores[k]));
            best = best(Stream.concat(best.stream(), fresh), least, most);
        }
        return best.stream().mapToInt(Scored::index).toArray();
    }

    /** The products of two variables that score beyond chance, best first. */
    static List<Product> products(Session session, Problem problem, List<Variable> variables) {
        int size = variables.size();
        if (size < 2) {
            return List.of();
        }
        int stride = (int) Math.max(1, session.extent().frames() / PAIRS_FOR_PRODUCTS);
        double[] scores = new ProductScores(variables, problem.form(), problem.pairing(), stride).measure(session);
        Stream<Scored> all = IntStream.range(0, scores.length)
                .filter(k -> k / size < k % size)
                .mapToObj(k -> new Scored(k, scores[k]));
        return best(all, 2 * Math.log(scores.length) + BEYOND_CHANCE, MOST_PRODUCTS).stream()
                .map(scored -> new Product(variables.get(scored.index / size), variables.get(scored.index % size)))
                .toList();
    }

    /** Two factors. */
    record Product(Variable first, Variable second) {}

    private static List<Scored> best(Stream<Scored> all, double least, int most) {
        return all.filter(scored -> scored.score > least)
                .sorted(Comparator.comparingDouble(scored -> -scored.score))
                .limit(most)
                .toList();
    }
}
