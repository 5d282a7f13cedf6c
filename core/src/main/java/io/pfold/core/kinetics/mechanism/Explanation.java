package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.algebra.ForwardSelection;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.sums.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The few CVs that, with their squares, reproduce q on the way from A to B. Each is chosen for what the earlier ones
 * leave, so correlated CVs do not repeat.
 *
 * @param lost the share of q's variance that they leave
 * @param error the root mean square of that rest, in q
 */
public record Explanation(List<Term> terms, double lost, double error) {
    private static final int MOST = 6; // More explain more, and are harder to read.
    private static final int FRAMES = 800; // More is less noisy, and slower.
    private static final double LEAST_GAIN = 0.005; // Lower lists CVs that hardly matter.
    /** What keeps less than this share of its square beside the chosen terms is rounding noise. */
    private static final double REPEAT = 1e-6;

    /** A CV, and the share of q's variance that it adds to those before it. */
    public record Term(int cv, double share) {}

    static Explanation of(Sample drawn, List<Source> sources) {
        Sample way = new Sample(drawn.frames().subList(0, Math.min(FRAMES, drawn.size())), drawn.width());
        double[] q = way.centred(0);
        double total = Sample.dot(q, q);
        int[] cvs = IntStream.range(0, sources.size())
                .filter(k -> sources.get(k).isCv())
                .toArray();
        double[][] functions = Arrays.stream(cvs)
                .mapToObj(way::centred)
                .flatMap(Explanation::withSquare)
                .toArray(double[][]::new);
        ForwardSelection selection = new ForwardSelection(
                (a, b) -> Sample.dot(functions[a], functions[b]),
                Stream.of(functions)
                        .mapToDouble(function -> Sample.dot(function, q))
                        .toArray(),
                REPEAT);
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, cvs.length).boxed().toList());
        List<Term> terms = new ArrayList<>();
        double squares = total;
        while (terms.size() < MOST && !left.isEmpty()) {
            double[] gains = IntStream.range(0, cvs.length)
                    .mapToDouble(k -> selection.gain(2 * k, 2))
                    .toArray();
            Integer best = Collections.max(left, Comparator.comparingDouble(k -> gains[k]));
            // The best of n useless CVs gains about 2 ln n frames' worth.
            if (!(gains[best] > Math.max((2 * Math.log(left.size()) + 6) * squares / way.size(), LEAST_GAIN * total))) {
                break;
            }
            left.remove(best);
            terms.add(new Term(sources.get(cvs[best]).cv(), gains[best] / total));
            squares = Math.max(0, squares - selection.take(2 * best, 2));
        }
        return new Explanation(terms, squares / total, Math.sqrt(squares / way.size()));
    }

    /** A CV and its square, each centred and of length 1. */
    private static Stream<double[]> withSquare(double[] centred) {
        double[] square =
                Arrays.stream(normalise(centred, 0)).map(value -> value * value).toArray();
        return Stream.of(centred, normalise(Sample.centre(square), REPEAT / square.length));
    }

    private static double[] normalise(double[] values, double least) {
        double squares = Sample.dot(values, values);
        Totals.scale(values, squares > least ? 1 / Math.sqrt(squares) : 0);
        return values;
    }
}
