package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.Separations;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distance from a group to the k-th nearest of some other atoms. */
public final class Neighbour extends BuiltIn {
    private static final int MOST = 100;

    public Neighbour() {
        super("neighbour(centre, others, k)", "the distance to the k-th nearest of the others");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        List<Cv> all = upTo(parse(arguments, context, 3, 3), arguments, context.schema());
        return all.subList(all.size() - 1, all.size());
    }

    /** From the nearest to the one that the last argument numbers. */
    static List<Cv> upTo(Arguments parsed, List<String> arguments, Schema schema) {
        Group centre = Group.of(arguments.get(0), schema);
        Group others = Group.of(arguments.get(1), schema);
        int[] all = Group.union(centre, others);
        int[] from = centre.placesIn(all);
        int[] to = Pairs.without(others.placesIn(all), from);
        int count = arguments.get(2).matches("\\d{1,3}") ? Integer.parseInt(arguments.get(2)) : 0;
        if (count < 1 || count > Math.min(MOST, to.length)) {
            throw parsed.error(
                    "The number '" + arguments.get(2) + "' is not from 1 to " + Math.min(MOST, to.length) + ".");
        }
        String call = "neighbour(" + centre.definition() + ", " + others.definition() + ", ";
        String label = "distance from " + centre.label() + " to its %s nearest " + others.label();
        int[] inputs = schema.positions(all);
        return IntStream.rangeClosed(1, count)
                .<Cv>mapToObj(k -> new GroupCv(
                        call + k + ")",
                        label.replace("%s", ordinal(k)).replace(" 1st", ""),
                        inputs,
                        (in, frames, out) -> compute(from, to, k, in, frames, out),
                        action -> from.length > 1
                                ? Optional.empty()
                                : Optional.of(
                                        inPlumed(all[from[0]], IntStream.of(to).map(place -> all[place]), k, action))))
                .toList();
    }

    private static void compute(int[] from, int[] to, int rank, float[][] in, int frames, float[] out) {
        Separations pairs = new Separations(in, frames);
        float[] nearest = new float[frames];
        float[] squares = new float[frames];
        float[][] best = new float[rank][frames];
        Stream.of(best).forEach(row -> Arrays.fill(row, Float.POSITIVE_INFINITY));
        float[] worst = best[rank - 1];
        for (int other : to) {
            pairs.squares(from[0], other, nearest);
            for (int k = 1; k < from.length; k++) {
                pairs.squares(from[k], other, squares);
                keepLeast(squares, frames, nearest);
            }
            for (int f = 0; f < frames; f++) {
                if (nearest[f] < worst[f]) {
                    insert(nearest[f], best, f);
                }
            }
        }
        for (int f = 0; f < frames; f++) {
            out[f] = (float) Math.sqrt(worst[f]);
        }
    }

    private static void keepLeast(float[] values, int frames, float[] least) {
        for (int f = 0; f < frames; f++) {
            least[f] = Math.min(least[f], values[f]);
        }
    }

    private static void insert(float square, float[][] best, int frame) {
        int at = best.length - 1;
        for (; at > 0 && best[at - 1][frame] > square; at--) {
            best[at][frame] = best[at - 1][frame];
        }
        best[at][frame] = square;
    }

    private static String inPlumed(int centre, IntStream others, int rank, UnaryOperator<String> action) {
        String distances = others.mapToObj(other -> action.apply("DISTANCE ATOMS=" + (centre + 1) + "," + (other + 1)))
                .collect(Collectors.joining(","));
        return action.apply("COMBINE ARG=" + action.apply("SORT ARG=" + distances) + "." + rank + " PERIODIC=NO");
    }

    private static String ordinal(int number) {
        int last = number / 10 == 1 ? 0 : number % 10;
        return number + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
    }
}
