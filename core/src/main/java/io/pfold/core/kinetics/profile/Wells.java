package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.WeightedPairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The free energy in the basins, where q is constant. It is taken along a coordinate that follows q and goes on inside the states.
 * Both are stretched until their diffusion coefficient is 1, so the pieces join, and do not depend on where a state's edge lies.
 *
 * @param ofA from the far side of A towards the barrier
 * @param ofB from the barrier to the far side of B
 */
public record Wells(List<Bin> ofA, List<Bin> ofB) {
    public static final Wells NONE = new Wells(List.of(), List.of());

    /** Between this and its mirror image the committor takes over. Nearer to the states it has too few digits. */
    public static final double FOOT = 0.1;

    private static final int KNOTS = 40; // More resolve a narrow well, on fewer frames each.
    private static final int FEWEST_PAIRS = 20;

    /** In steps. A narrower bin would take the spike of a discrete CV for a deep well. */
    private static final double LEAST_WIDTH = 0.5;

    /** A stretch of the natural coordinate, in √frames, with its free energy. */
    public record Bin(double length, Jackknife energy) {}

    /**
     * With inertia, steps are too short for the diffusion that the rates show. The wells are then lowered by what the coordinate's
     * own barrier exceeds the given top of the committor's profile. Without inertia that top is infinite.
     */
    public static Wells measure(Session session, WeightedPairs pairs, Variable coordinate, double top) {
        if (!coordinate.varies() || coordinate.source().series().equals(Series.R)) {
            return NONE;
        }
        Axis axis = KnotPlacement.axis(coordinate);
        int[] edges = KnotPlacement.quantilesAndSteps(
                axis, session.run(new Histogram(coordinate.source(), axis, Folds.whole(Holdout.NONE), false)), KNOTS);
        int[] binOf = new int[axis.bins()];
        IntStream.range(1, edges.length - 1).forEach(bin -> Arrays.fill(binOf, edges[bin], binOf.length, bin));
        PairAverages sums = pairs.average(session, new ValueSums(coordinate.source(), axis, binOf));
        List<Stretch> all = new ArrayList<>();
        for (int from = 0, to = 1; to < edges.length; to++) {
            double count = sum(sums.detail(1), from, to);
            double step = Math.sqrt(sum(sums.detail(2), from, to) / count);
            double width = axis.edge(edges[to]) - axis.edge(edges[from]);
            Jackknife weight = IntStream.range(from, to)
                    .mapToObj(sums::mean)
                    .reduce((a, b) -> a.combined(b, Double::sum))
                    .orElseThrow();
            if (count >= FEWEST_PAIRS && step > 0 && width >= LEAST_WIDTH * step && weight.value() > 0) {
                all.add(new Stretch(
                        axis.edge(edges[from]) + width / 2,
                        width,
                        step,
                        weight,
                        sum(sums.detail(0), from, to) / sums.weight() / weight.value()));
                from = to;
            }
        }
        if (!all.isEmpty() && all.get(0).q > all.get(all.size() - 1).q) {
            Collections.reverse(all);
        }
        int inA = (int) all.stream().takeWhile(each -> each.q < FOOT).count();
        int beforeB = all.size()
                - (int) IntStream.range(0, all.size())
                        .takeWhile(k -> all.get(all.size() - 1 - k).q > 1 - FOOT)
                        .count();
        double freeStep = all.subList(inA, beforeB).stream()
                .mapToDouble(Stretch::step)
                .average()
                .orElse(0);
        int lag = pairs.pairing().lag();
        double excess = Math.max(
                0,
                well(all.subList(inA, beforeB), 0, lag, 0).stream()
                        .mapToDouble(bin -> bin.energy.value() - top)
                        .max()
                        .orElse(0));
        return new Wells(
                well(all.subList(0, inA), freeStep, lag, excess),
                well(all.subList(beforeB, all.size()), freeStep, lag, excess));
    }

    /** A bin of the coordinate, with its RMS step and its mean committor. */
    private record Stretch(double centre, double width, double step, Jackknife weight, double q) {}

    /**
     * A narrow well cuts the steps short, as in a harmonic one, where they reach 2σ² (1 − exp(−D t / σ²)). That is undone, up to the
     * step on the barrier.
     */
    private static List<Bin> well(List<Stretch> side, double freeStep, int lag, double excess) {
        ToDoubleFunction<ToDoubleFunction<Stretch>> mean = value -> side.stream()
                        .mapToDouble(each -> each.weight.value() * value.applyAsDouble(each))
                        .sum()
                / side.stream().mapToDouble(each -> each.weight.value()).sum();
        double centre = mean.applyAsDouble(Stretch::centre);
        double filled = Math.min(
                1,
                mean.applyAsDouble(each -> each.step * each.step)
                        / (2 * mean.applyAsDouble(each -> Math.pow(each.centre - centre, 2))));
        double stretch = Math.sqrt(-Math.log1p(-filled) / filled);
        return side.stream()
                .map(each -> {
                    double length = Math.exp(-excess)
                            * each.width
                            * Math.sqrt(2.0 * lag)
                            / Math.max(each.step, Math.min(freeStep, stretch * each.step));
                    return new Bin(
                            length, each.weight.log().combined(each.weight, (log, unused) -> Math.log(length) - log));
                })
                .toList();
    }

    /** The highest free energy of a committor's profile between the wells. */
    public static double top(Resampled profile) {
        return NONE.middle(profile, FOOT, 1 - FOOT).stream()
                .mapToDouble(bin -> bin.energy.value())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** From A's far side to B's. Where a well is unknown, the committor's own bins go on to the state. */
    public List<Bin> joinedWith(Resampled profile) {
        return Stream.of(ofA, middle(profile, 0, 1), ofB).flatMap(List::stream).toList();
    }

    /** From the bottom of the side of A or of B, to the top. The bins are found once, so every replicate uses the same. */
    public Jackknife barrier(Resampled profile, boolean fromA) {
        double[] q = profile.whole().grid().centres();
        double[] energy = profile.whole().naturalFreeEnergy();
        // Right next to a state the bins thin out for want of frames, not for a barrier.
        int top = IntStream.range(0, q.length)
                .filter(bin -> Math.abs(q[bin] - 0.5) < 0.45 && Double.isFinite(energy[bin]))
                .boxed()
                .max(Comparator.comparingDouble(bin -> energy[bin]))
                .orElse(-1);
        if (top < 0) {
            return profile.of(replicate -> Double.NaN);
        }
        Jackknife highest = profile.of(replicate -> replicate.naturalFreeEnergy()[top]);
        // A side that falls nowhere below the top has no well, and so no barrier.
        return Stream.concat(
                        (fromA ? ofA : ofB).stream(), middle(profile, fromA ? 0 : q[top], fromA ? q[top] : 1).stream())
                .map(Bin::energy)
                .filter(lower -> lower.value() < highest.value())
                .min(Comparator.comparingDouble(Jackknife::value))
                .map(highest::minus)
                .orElseGet(() -> profile.of(replicate -> Double.NaN));
    }

    private List<Bin> middle(Resampled profile, double from, double to) {
        double[] q = profile.whole().grid().centres();
        double[] edges = profile.whole().naturalEdges();
        double[] energy = profile.whole().naturalFreeEnergy();
        List<double[]> replicates =
                profile.replicates().stream().map(Profile::naturalFreeEnergy).toList();
        return IntStream.range(0, q.length)
                .filter(bin -> q[bin] >= Math.max(from, ofA.isEmpty() ? 0 : FOOT)
                        && q[bin] <= Math.min(to, ofB.isEmpty() ? 1 : 1 - FOOT)
                        && Double.isFinite(energy[bin]))
                .mapToObj(bin -> new Bin(
                        edges[bin + 1] - edges[bin],
                        new Jackknife(
                                energy[bin],
                                replicates.stream()
                                        .mapToDouble(each -> each[bin])
                                        .toArray())))
                .toList();
    }

    private static double sum(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum();
    }
}
