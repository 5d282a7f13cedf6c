package io.pfold.core.mechanism;

import io.pfold.core.step.Source;
import io.pfold.core.sums.Totals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The few CVs that, with their squares, reproduce q on the way from A to B. Each is chosen for what the earlier ones
 * leave, so correlated CVs do not repeat.
 *
 * @param lost the share of q's variance that they leave
 * @param error the root mean square of that rest, in q
 */
public record Explanation(List<Term> terms, double lost, double error) {
    private static final int MOST = 6;
    private static final int FRAMES = 800;
    private static final double LEAST_GAIN = 0.005;
    /** What keeps less than this share of its square beside the chosen terms is rounding noise. */
    private static final double REPEAT = 1e-6;

    /** A CV, and the share of q's variance that it adds to those before it. */
    public record Term(int cv, double share) {}

    static Explanation of(Sample drawn, List<Source> sources) {
        Sample way = new Sample(drawn.frames().subList(0, Math.min(FRAMES, drawn.size())), drawn.width());
        double[] rest = way.centred(0);
        double total = Sample.dot(rest, rest);
        List<Candidate> left = new ArrayList<>();
        for (int k = 0; k < sources.size(); k++) {
            if (sources.get(k).isCv()) {
                left.add(new Candidate(sources.get(k).cv(), way.centred(k)));
            }
        }
        List<Term> terms = new ArrayList<>();
        while (terms.size() < MOST && !left.isEmpty()) {
            double[] gains =
                    left.stream().mapToDouble(candidate -> candidate.gain(rest)).toArray();
            int best = IntStream.range(0, gains.length)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> gains[k]))
                    .orElseThrow();
            // The best of n useless CVs gains about 2 ln n frames' worth.
            double chance = (2 * Math.log(left.size()) + 6) * Sample.dot(rest, rest) / way.size();
            if (!(gains[best] > Math.max(chance, LEAST_GAIN * total))) {
                break;
            }
            Candidate chosen = left.remove(best);
            terms.add(new Term(chosen.cv, gains[best] / total));
            for (double[] direction : chosen.directions()) {
                remove(direction, rest);
                left.forEach(candidate -> candidate.lose(direction));
            }
        }
        double squares = Sample.dot(rest, rest);
        return new Explanation(terms, squares / total, Math.sqrt(squares / way.size()));
    }

    /** Takes from some values their part along a direction of length 1. */
    private static void remove(double[] direction, double[] values) {
        double overlap = Sample.dot(direction, values);
        for (int k = 0; k < values.length; k++) {
            values[k] -= overlap * direction[k];
        }
    }

    private static double[] normalise(double[] values, double least) {
        double squares = Sample.dot(values, values);
        Totals.scale(values, squares > least ? 1 / Math.sqrt(squares) : 0);
        return values;
    }

    /** A CV and its square, less what the chosen terms explain of them. */
    private static final class Candidate {
        private final int cv;
        private final double[] linear;
        private final double[] square;

        Candidate(int cv, double[] centred) {
            this.cv = cv;
            linear = normalise(centred, 0);
            square = new double[centred.length];
            for (int k = 0; k < square.length; k++) {
                square[k] = linear[k] * linear[k];
            }
            normalise(Sample.centre(square), REPEAT / square.length);
        }

        List<double[]> directions() {
            double[] first = normalise(linear.clone(), REPEAT);
            double[] second = square.clone();
            remove(first, second);
            return List.of(first, normalise(second, REPEAT));
        }

        double gain(double[] rest) {
            double first = Sample.dot(linear, linear);
            double slope = first > REPEAT ? Sample.dot(linear, square) / first : 0;
            double second = Sample.dot(square, square) - slope * slope * first;
            double along = Sample.dot(linear, rest);
            double beyond = Sample.dot(square, rest) - slope * along;
            return (first > REPEAT ? along * along / first : 0) + (second > REPEAT ? beyond * beyond / second : 0);
        }

        void lose(double[] direction) {
            remove(direction, linear);
            remove(direction, square);
        }
    }
}
