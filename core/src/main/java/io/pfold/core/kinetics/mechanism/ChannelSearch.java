package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.algebra.SpreadRatio;
import io.pfold.core.engine.sums.Totals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a gap that parts the flux over the top of the barrier into channels. It tries each column, and the
 * combinations that spread most on the top against their spread within the states.
 */
record ChannelSearch(Sample inA, Sample inB) {
    private static final int MOST_COMBINED = 60; // More CVs find more cuts, also by chance.
    private static final int COMBINATIONS = 3; // More find more cuts, also by chance.
    private static final int FRAMES_A_COLUMN = 10; // Fewer would overfit the combinations.
    /** A channel needs frames from so many places in the input, each this long: one odd path is none. */
    private static final int FEWEST_PLACES = 8;

    private static final int PLACE = 32; // Frames. Fewer would count one crossing many times.
    private static final double LEAST_SHARE = 0.02; // Lower finds minor channels, and false ones.
    private static final double MOST_CHANGING = 0.1; // Higher parts channels that runs mix.
    private static final double MOST_IN_GAP = 0.25; // Higher accepts a state that is barely split.
    /** A gap reaches this share of the way between its two sides, in each direction. */
    private static final double GAP = 0.15;

    private static final double ALIKE = 0.6; // A correlation. Higher takes more cuts for new ones.

    private record Found(Cut cut, Valley gap) {}

    Optional<Cut> split(Sample top) {
        Stream<Cut> single = IntStream.range(1, top.width()).mapToObj(k -> new Cut(new int[] {k}, new double[] {1}, 0));
        List<Found> gaps = Stream.concat(single, combinations(top).stream())
                .flatMap(line -> Valley.in(line.along(top))
                        .map(gap -> new Found(new Cut(line.columns(), line.factors(), gap.at()), gap))
                        .stream())
                .sorted(Comparator.comparingDouble(found -> -found.gap.depth()))
                .filter(found -> partsRoutes(found.cut, top))
                .toList();
        List<Cut> spectators = gaps.stream()
                .filter(found -> isParted(inA, found.cut, top) && isParted(inB, found.cut, top))
                .map(Found::cut)
                .toList();
        return gaps.stream()
                .map(Found::cut)
                .filter(cut -> spectators.stream().noneMatch(other -> agree(cut, other, top)))
                .findFirst();
    }

    /** Whether two cuts part the frames alike, whichever their sides. */
    private static boolean agree(Cut one, Cut other, Sample top) {
        double[] first = sides(one, top);
        double[] second = sides(other, top);
        return Math.abs(Sample.dot(first, second))
                > ALIKE * Math.sqrt(Sample.dot(first, first) * Sample.dot(second, second));
    }

    private static double[] sides(Cut cut, Sample top) {
        return Sample.centre(Arrays.stream(cut.along(top)).map(Math::signum).toArray());
    }

    /** Each side carries flux all the way, unlike two barriers in a row, and runs seldom change sides on the way. */
    private static boolean partsRoutes(Cut cut, Sample top) {
        Sample above = top.where(cut::isAbove);
        Sample lesser = 2 * above.size() < top.size() ? above : top.where(frame -> !cut.isAbove(frame));
        double share = (double) lesser.size() / top.size();
        Predicate<Draws.Frame> early = frame -> frame.values()[0] < 0.5;
        Predicate<Draws.Frame> stays = frame -> Math.abs(frame.later()[0] - 0.5) < 0.45;
        int changing = top.where(stays)
                .where(frame -> cut.isAbove(frame) != cut.along(frame.later()) > 0)
                .size();
        return share >= LEAST_SHARE
                && lesser.frames().stream()
                                .map(frame -> frame.number() / PLACE)
                                .distinct()
                                .count()
                        >= FEWEST_PLACES
                && Stream.of(early, early.negate())
                        .allMatch(half -> lesser.where(half).size()
                                > share * top.where(half).size() / 3)
                && changing <= MOST_CHANGING * lesser.where(stays).size();
    }

    /** A gap that both states have too, such as a methyl group's, has nothing to do with the transition. */
    private static boolean isParted(Sample state, Cut cut, Sample top) {
        double[] across = cut.along(top);
        double high = Arrays.stream(across).filter(x -> x > 0).average().orElse(0);
        double low = Arrays.stream(across).filter(x -> x <= 0).average().orElse(0);
        int above = state.where(cut::isAbove).size();
        int inGap = state.where(frame -> Math.abs(cut.along(frame.values()) - (low + high) / 2) < GAP * (high - low))
                .size();
        return inGap < MOST_IN_GAP * Math.min(above, state.size() - above);
    }

    private List<Cut> combinations(Sample top) {
        double[] within = new double[top.width()];
        Arrays.setAll(within, k -> inA.variance(k) + inB.variance(k));
        double[] ratios = new double[top.width()];
        Arrays.setAll(ratios, k -> top.variance(k) / within[k]);
        int[] columns = IntStream.range(1, top.width())
                .filter(k -> within[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -ratios[k]))
                .limit(Math.min(MOST_COMBINED, Math.min(top.size(), inA.size() + inB.size()) / FRAMES_A_COLUMN))
                .mapToInt(k -> k)
                .toArray();
        if (columns.length < 2) {
            return List.of();
        }
        return SpreadRatio.largest(
                        covariance(top, columns),
                        Totals.add(covariance(inA, columns), covariance(inB, columns)),
                        COMBINATIONS)
                .stream()
                .map(factors -> new Cut(columns, factors, 0))
                .toList();
    }

    private static double[][] covariance(Sample sample, int[] columns) {
        double[][] centred = Arrays.stream(columns).mapToObj(sample::centred).toArray(double[][]::new);
        double[][] covariance = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = Sample.dot(centred[i], centred[j]) / sample.size();
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }
}
