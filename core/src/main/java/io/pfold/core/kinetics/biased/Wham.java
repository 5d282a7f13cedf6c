package io.pfold.core.kinetics.biased;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.algebra.Elimination;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Lengths;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import io.pfold.spi.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The weights of umbrella windows, by the weighted histogram method. Its likelihood is that of telling each frame's window from its
 * position. Fitting a factor on the energies as well checks the temperature and the unit (M. R. Shirts, JCTC 9, 909, 2013).
 */
public record Wham(Scratch weights, Optional<Finding> fault) {
    public static final String POSITION = "window.position";

    private static final int MOST_WINDOWS = 500;
    private static final int BINS = 2000; // More suit stiffer windows, and cost time in proportion.
    private static final int PARTS = 8; // Of each run, for the error of the factor. More would be correlated.
    private static final int MOST_STEPS = 200;

    /** The factor may be this far from 1 in any case, since bins and integrators have their own small errors. */
    private static final double TOLERATED = 0.02;

    /** V / RT is half the stiffness times the square of the distance from the centre. A period of 0 is none. */
    public record Window(double centre, double stiffness, double period) implements Serializable {
        double energy(double position) {
            double distance = period > 0 ? Math.IEEEremainder(position - centre, period) : position - centre;
            return stiffness * distance * distance / 2;
        }
    }

    public static Wham solve(Session session, List<Window> windows) {
        if (windows.size() > MOST_WINDOWS) {
            throw new InputException("There are " + windows.size() + " windows, and pfold solves up to " + MOST_WINDOWS
                    + ". Give the weights of your own WHAM or MBAR.");
        }
        Variable range = session.run(new Ranges(List.of(Source.series(POSITION)), Folds.whole(Holdout.NONE), false))
                .get(0);
        if (!range.varies()) {
            throw new InputException("The restrained CV never changes. Give the one that the windows acted on.");
        }
        Axis axis = new Axis.Even(range.low(), range.high(), BINS);
        double[][] parts =
                session.run(new Counts(axis, windows, session.run(new Lengths()).toLongArray()));
        double[][] energies = windows.stream()
                .map(window -> IntStream.range(0, BINS)
                        .mapToDouble(bin -> window.energy((axis.edge(bin) + axis.edge(bin + 1)) / 2))
                        .toArray())
                .toArray(double[][]::new);
        double[] first = new double[windows.size() + 1];
        first[windows.size()] = 1;
        double[] offsets = new Likelihood(energies, Jackknife.sumWithout(-1, parts)).maximise(first, false);
        Jackknife factor = Jackknife.of(
                parts, part -> true, sums -> new Likelihood(energies, sums).maximise(offsets, true)[windows.size()]);
        return new Wham(
                new Weights(windows, offsets),
                !factor.combined(factor, (one, same) -> one - 1).exceeds(TOLERATED, Limits.SIGNIFICANT)
                        ? Optional.empty()
                        : Finding.of(
                                Check.WEIGHTS,
                                Grade.NON_MARKOVIAN,
                                Wording.format(
                                        "The windows overlap as if their energies were %.2f times those given.",
                                        factor.value()),
                                Remedy.of(
                                        "Check the temperature, the unit and the restrained CV, and that each energy is half the force constant times the squared distance.")));
    }

    /** The sums hold the frames in each bin, then those of each window, and last the energy of all frames in their own windows. */
    private record Likelihood(double[][] energies, double[] sums) {
        /** The parameters are an offset for each window, and last the factor. */
        double[] maximise(double[] start, boolean withFactor) {
            double[] at = start;
            double damping = 1e-6;
            for (int step = 0; step < MOST_STEPS; step++) {
                double[][] rows = new double[at.length][at.length + 1];
                double before = value(at, rows);
                for (int k = 0; k < at.length; k++) {
                    rows[k][k] += damping * (1 + rows[k][k]);
                }
                // Only differences of the offsets matter, so the first stays.
                Arrays.fill(rows[0], 0);
                rows[0][0] = 1;
                if (!withFactor) {
                    Arrays.fill(rows[at.length - 1], 0);
                    rows[at.length - 1][at.length - 1] = 1;
                }
                double[] next = Totals.add(Elimination.solve(rows), at);
                double gain = value(next, null) - before;
                if (Math.abs(gain) < 1e-5) {
                    break;
                }
                at = gain > 0 ? next : at;
                damping *= gain > 0 ? 0.1 : 30;
            }
            return at;
        }

        /** It adds the Newton system to any rows that are given. */
        private double value(double[] at, double @Nullable [][] rows) {
            int windows = energies.length;
            double value = -at[windows] * sums[BINS + windows];
            for (int k = 0; k < windows; k++) {
                value += at[k] * sums[BINS + k];
            }
            for (int k = 0; rows != null && k <= windows; k++) {
                rows[k][windows + 1] = k < windows ? sums[BINS + k] : -sums[BINS + k];
            }
            double[] chance = new double[windows];
            for (int bin = 0; bin < BINS; bin++) {
                int own = bin;
                Arrays.setAll(chance, k -> at[k] - at[windows] * energies[k][own]);
                value -= sums[bin] * normalise(chance);
                if (rows != null && sums[bin] > 0) {
                    addBin(rows, chance, bin);
                }
            }
            return value;
        }

        private void addBin(double[][] rows, double[] chance, int bin) {
            int last = chance.length;
            double count = sums[bin];
            double mean = IntStream.range(0, last)
                    .mapToDouble(k -> chance[k] * energies[k][bin])
                    .sum();
            rows[last][last + 1] += count * mean;
            for (int k = 0; k < last; k++) {
                double expected = count * chance[k];
                double excess = energies[k][bin] - mean;
                for (int other = 0; expected > 0 && other < last; other++) {
                    rows[k][other] -= expected * chance[other];
                }
                rows[k][k] += expected;
                rows[k][last] -= expected * excess;
                rows[last][k] -= expected * excess;
                rows[last][last] += expected * excess * excess;
                rows[k][last + 1] -= expected;
            }
        }
    }

    /** Turns logarithms into chances that add up to 1, and returns the logarithm of their former sum. */
    private static double normalise(double[] logs) {
        double most = Arrays.stream(logs).max().orElseThrow();
        Arrays.setAll(logs, k -> Math.exp(logs[k] - most));
        double sum = Totals.sum(logs);
        Totals.scale(logs, 1 / sum);
        return most + Math.log(sum);
    }

    private record Counts(Axis axis, List<Window> windows, long[] lengths) implements Summing.Table {
        @Override
        public double[][] sum(Shard shard, Workspace work) {
            float[] position = shard.series(POSITION, work);
            Layout layout = shard.layout();
            double[][] sums = new double[PARTS][BINS + windows.size() + 1];
            for (int run = 0; run < layout.trajectories(); run++) {
                int window = (int) layout.firstTrajectory() + run;
                for (int t = layout.bounds()[run]; t < layout.ownedEnd(run); t++) {
                    double[] part =
                            sums[(int) ((layout.offset(run) + t - layout.bounds()[run]) * PARTS / lengths[window])];
                    int bin = axis.bin(position[t]);
                    part[bin]++;
                    part[BINS + window]++;
                    part[BINS + windows.size()] +=
                            windows.get(window).energy((axis.edge(bin) + axis.edge(bin + 1)) / 2);
                }
            }
            return sums;
        }
    }

    private record Weights(List<Window> windows, double[] offsets) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] position = shard.series(POSITION, work);
            float[] weight = work.borrow(shard.frames());
            double least = Arrays.stream(offsets, 0, windows.size()).min().orElseThrow();
            for (int t = 0; t < shard.frames(); t++) {
                double density = 0;
                for (int k = 0; k < windows.size(); k++) {
                    density += Math.exp(offsets[k] - least - windows.get(k).energy(position[t]));
                }
                weight[t] = (float) Math.min(Float.MAX_VALUE, 1 / density);
            }
            shard.put(Series.UNBIASING, weight);
        }
    }
}
