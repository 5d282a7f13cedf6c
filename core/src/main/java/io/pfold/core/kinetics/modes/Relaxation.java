package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import io.pfold.core.kinetics.profile.CutProfile;
import io.pfold.core.outcome.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One mode's implied time −k / ln λ(k) at lags k that double. For an eigenvector of Markovian data it does not depend
 * on k. A poor one, or frames that hide part of the state, make it rise to a plateau.
 *
 * @param byLag shortest lag first
 * @param endsWithTheRuns whether longer runs would give longer lags
 */
public record Relaxation(List<AtLag> byLag, boolean endsWithTheRuns) {

    /**
     * What one lag gives.
     *
     * @param logTime the logarithm of the implied time, in frames
     * @param cut Z_C,1 times the lag, in each bin of the mode's {@link Surface}
     * @param moments Σ w u over the pairs that start in each bin
     */
    public record AtLag(int lag, Jackknife logTime, double[] cut, double[] moments) {}

    static List<Relaxation> measure(Session session, List<Surface> lines, Reweighting weights, Pairing pairing) {
        Lags lags = Lags.of(session, pairing);
        List<Relaxation> all = lines.stream()
                .map(line -> new Relaxation(new ArrayList<>(), lags.endWithTheRuns()))
                .toList();
        List<String> modes =
                lines.stream().map(line -> line.grid().modes().get(0)).toList();
        for (int lagIndex = 0; lagIndex < lags.values().length; lagIndex++) {
            int lag = lags.values()[lagIndex];

            int[] open = IntStream.range(0, all.size())
                    .filter(mode -> all.get(mode).reaches(lag))
                    .toArray();
            if (open.length == 0) {
                break;
            }
            PairWeights solved = weights.at(lags, lagIndex);
            PairAverages sums = lags.average(session, lagIndex, solved, new ModeSums(modes));
            for (int mode : open) {
                Bins grid = lines.get(mode).grid();
                double[] cut = new CutProfile(
                                modes.get(mode),
                                grid.axes().get(0),
                                1,
                                solved.pooling().series(),
                                pairing.atLag(lag))
                        .measure(session);
                Arrays.setAll(cut, bin -> cut[bin] * lag);
                double[] moments =
                        session.run(new BinSums(grid, solved.pooling().series(), pairing.atLag(lag)))[BinSums.MOMENT];
                all.get(mode).byLag.add(new AtLag(lag, ModeSums.logTime(sums, mode, lag), cut, moments));
            }
        }
        return all;
    }

    /** The logarithms of the implied times. */
    LagScan scan() {
        return LagScan.of(
                byLag.stream().mapToInt(AtLag::lag).toArray(),
                byLag.stream().map(AtLag::logTime).toList());
    }

    /** The lag that gives the time. */
    public AtLag plateau() {
        return byLag.get(scan().best());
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
    public double[] theta(AtLag at) {
        double decay = -Math.expm1(-at.lag() / Math.exp(plateau().logTime().value()));
        double total = Totals.sum(at.moments());
        double size = Arrays.stream(at.moments()).map(Math::abs).sum();
        double[] theta = new double[at.cut().length];
        double below = 0;
        for (int bin = 0; bin < theta.length; bin++) {
            // The mean is not quite zero under the weights of another lag.
            double moment = at.moments()[bin] - total * Math.abs(at.moments()[bin]) / size;
            double expected = -decay * (below + moment / 2);
            theta[bin] = expected > 0 && at.cut()[bin] > 0 ? Math.log(expected / at.cut()[bin]) : Double.NaN;
            below += moment;
        }
        return theta;
    }

    /** Past its own time, little is left of a mode but noise and what it holds of slower ones. */
    private boolean reaches(int lag) {
        if (byLag.isEmpty()) {
            return true;
        }
        AtLag last = byLag.get(byLag.size() - 1);
        return lag == 2 * last.lag() && Math.log(lag) <= last.logTime().value();
    }
}
