package io.pfold.core.modes;

import io.pfold.core.profile.CutProfile;
import io.pfold.core.profile.Interval;
import io.pfold.core.profile.Jackknife;
import io.pfold.core.profile.LagScan;
import io.pfold.core.profile.Lags;
import io.pfold.core.shard.Session;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Totals;
import io.pfold.core.weights.Balance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One mode's implied time −k / ln λ(k) at lags k that double. For an eigenvector of Markovian data it does not depend
 * on k. A poor one, or frames that hide part of the state, make it rise to a plateau.
 *
 * @param rungs shortest lag first
 * @param endsWithTheRuns whether longer runs would give longer lags
 */
public record Relaxation(List<Rung> rungs, boolean endsWithTheRuns) {

    /**
     * What one lag gives.
     *
     * @param logTime the logarithm of the implied time, in frames
     * @param cut Z_C,1 times the lag, in each bin of the mode's {@link Surface}
     * @param moments Σ w u over the pairs that start in each bin
     */
    public record Rung(int lag, Jackknife logTime, double[] cut, double[] moments) {}

    static List<Relaxation> measure(Session session, List<Surface> lines, ModeWeights weights, Pairing pairing) {
        Lags lags = Lags.of(session, pairing);
        List<Relaxation> all = lines.stream()
                .map(line -> new Relaxation(new ArrayList<>(), lags.endWithTheRuns()))
                .toList();
        List<String> modes =
                lines.stream().map(line -> line.grid().modes().get(0)).toList();
        for (int rung = 0; rung < lags.values().length; rung++) {
            int lag = lags.values()[rung];

            int[] open = IntStream.range(0, all.size())
                    .filter(mode -> all.get(mode).reaches(lag))
                    .toArray();
            if (open.length == 0) {
                break;
            }
            ModeWeights.Solved solved = weights.at(lag, lags.pairs()[rung]);
            List<double[]> sums = resample(session, modes, solved, pairing.atLag(lag), lags.present());
            for (int mode : open) {
                Bins grid = lines.get(mode).grid();
                double[] cut = new CutProfile(
                                modes.get(mode), grid.axes().get(0), 1, solved.series(), pairing.atLag(lag))
                        .measure(session);
                Arrays.setAll(cut, bin -> cut[bin] * lag);
                double[] moments = session.run(new BinSums(grid, solved.series(), pairing.atLag(lag)))[BinSums.MOMENT];
                all.get(mode).rungs.add(new Rung(lag, logTime(sums, mode, lag), cut, moments));
            }
        }
        return all;
    }

    /** The logarithms of the implied times. */
    LagScan scan() {
        return LagScan.of(
                rungs.stream().mapToInt(Rung::lag).toArray(),
                rungs.stream().map(Rung::logTime).toList());
    }

    /** The rung that gives the time. */
    public Rung plateau() {
        return rungs.get(scan().best());
    }

    /** The relaxation time. */
    public Interval time(double dt) {
        LagScan scan = scan();
        return scan.estimate(scan.best(), dt);
    }

    /**
     * θ = −ln [k Z_C,1 / ((1 − λᵏ) Σ −w u)] in each bin, the sum being over the frames below it, and λ that of the
     * plateau. It is 0 at every value and lag for an eigenvector, and negative where the mode changes too fast.
     */
    public double[] theta(Rung rung) {
        double decay = -Math.expm1(-rung.lag() / Math.exp(plateau().logTime().value()));
        double total = Totals.sum(rung.moments());
        double size = Arrays.stream(rung.moments()).map(Math::abs).sum();
        double[] theta = new double[rung.cut().length];
        double below = 0;
        for (int bin = 0; bin < theta.length; bin++) {
            // The mean is not quite zero under the weights of another lag.
            double moment = rung.moments()[bin] - total * Math.abs(rung.moments()[bin]) / size;
            double expected = -decay * (below + moment / 2);
            theta[bin] = expected > 0 && rung.cut()[bin] > 0 ? Math.log(expected / rung.cut()[bin]) : Double.NaN;
            below += moment;
        }
        return theta;
    }

    /** Past its own time, little is left of a mode but noise and what it holds of slower ones. */
    private boolean reaches(int lag) {
        if (rungs.isEmpty()) {
            return true;
        }
        Rung last = rungs.get(rungs.size() - 1);
        return lag == 2 * last.lag() && Math.log(lag) <= last.logTime().value();
    }

    /** The sums of all groups, and then without each, the weights being solved again to first order. */
    private static List<double[]> resample(
            Session session, List<String> modes, ModeWeights.Solved solved, Pairing pairing, boolean[] present) {
        Balance balance = solved.balance();
        ModeSums.Table table = session.run(
                new ModeSums(modes, solved.series(), balance.partition().series(), balance.divisors(), pairing));
        double[] totals = new double[table.byGroup()[0].length];
        Arrays.stream(table.byGroup()).forEach(row -> Totals.add(totals, row));
        List<double[]> sums = new ArrayList<>(List.of(totals));
        for (int group = 0; group < present.length; group++) {
            if (present[group]) {
                double[] own = table.byGroup()[group];
                double[] rest = new double[totals.length];
                Arrays.setAll(rest, k -> totals[k] - own[k]);
                double[] changes = balance.respondTo(table.inflows()[group]);
                // The response is fixed only up to a constant, which must not enlarge the differences.
                double mean = IntStream.range(0, changes.length)
                                .mapToDouble(cell -> changes[cell] * table.byCell()[cell][0])
                                .sum()
                        / totals[0];
                for (int cell = 0; cell < changes.length; cell++) {
                    for (int k = 0; k < rest.length; k++) {
                        rest[k] += Math.expm1(mean - changes[cell]) * table.byCell()[cell][k];
                    }
                }
                sums.add(rest);
            }
        }
        return sums;
    }

    private static Jackknife logTime(List<double[]> sums, int mode, int lag) {
        double[] logs = sums.stream()
                .mapToDouble(row -> Math.log(-lag / Math.log1p(-ModeSums.decay(row, mode))))
                .toArray();
        return new Jackknife(logs[0], Arrays.copyOfRange(logs, 1, logs.length));
    }
}
