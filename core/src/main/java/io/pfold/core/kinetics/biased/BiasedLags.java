package io.pfold.core.kinetics.biased;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.PathWeights;
import io.pfold.core.engine.sums.StepMemory;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lag of a biased run's rate, and whether to trust it. The weighted flux is the unbiased one if the motion is diffusive and a
 * step is short beside the barrier. So the longest such lag is taken. If there is none, the middle one of all is a rough guide.
 *
 * @param lags up to that whose windows span the barrier
 * @param drift the error of ln J that is no noise
 * @param passages how often the biased runs went from one side to the other
 */
public record BiasedLags(Lags lags, int lagIndex, double drift, double passages, List<Optional<Finding>> checks) {
    /** The RMS changes of V / RT and of q over the pairs that carry the flux. On model wells these cost 5%, and twice as much 20%. */
    private static final double LONGEST_STEP = 1;

    private static final double LONGEST_CHANGE = 0.45;

    /** Windows span the barrier once a doubling of the lag lengthens their steps by less than this. */
    private static final double SPANNING = 1.15;

    /** The correlation of successive steps. This much makes the flux about a tenth too low. */
    private static final double MOST_MEMORY = 0.1;

    /** The error of ln J that a diffusive run keeps, for friction with a memory shorter than a frame. */
    private static final double LEAST_ERROR = 0.07;

    /** A bias that is there to sample speeds up the crossings more than this, unless its unit is mistaken. */
    private static final double LEAST_SPEED_UP = 20;

    private static final Remedy UNBIASED_RUNS = Remedy.of(
            "The free energies and populations hold. For the rate, start unbiased runs from its frames: ",
            Control.BIASED_SEEDS,
            " writes them with their weights.");

    private record AtLag(double logFlux, double step, double change, double speedUp, double mobility, double memory) {
        boolean isShort() {
            return step <= LONGEST_STEP && change <= LONGEST_CHANGE;
        }
    }

    /** The main coordinate follows the committors, and is scaled to its range. The transitions are those counted under the bias. */
    public static BiasedLags measure(
            Session session, Lags all, BiasedRun run, List<String> committors, Variable main, long transitions) {
        Reweighting weights = Reweighting.ofBias(session);
        List<AtLag> scan = new ArrayList<>();
        for (int k = 0;
                k < all.values().length && (k < 3 || scan.get(k - 1).step > SPANNING * scan.get(k - 2).step);
                k++) {
            weights.at(all, k);
            Pairing pairing = all.pairing(k).with(all.first().folds().merged());
            double[] sums = session.run(new Steps(committors, main.source(), pairing));
            scan.add(new AtLag(
                    Math.log(sums[1] / sums[0] / pairing.lag()),
                    Math.sqrt(sums[2] / sums[1]),
                    Math.sqrt(sums[3] / sums[1]),
                    sums[4] / sums[1],
                    sums[5] / (2 * pairing.lag() * Math.pow(main.high() - main.low(), 2)),
                    StepMemory.correlation(session, main, pairing)));
        }
        int shortOnes = (int) scan.stream().takeWhile(AtLag::isShort).count();
        // A window pulls each step back, which the weights of all the windows together do not show. There the shortest
        // lag is best.
        int trusted = IntStream.range(0, shortOnes)
                .filter(k -> run.restrained() && scan.get(k).memory <= StepMemory.INERTIA)
                .findFirst()
                .orElse(Math.max(0, shortOnes - 1));
        double memory =
                scan.stream().skip(trusted).mapToDouble(AtLag::memory).max().orElseThrow();
        List<Optional<Finding>> dynamics = shortOnes == 0
                ? List.of(steps(scan.get(0)))
                : List.of(diffusion(memory).or(() -> level(all, scan, trusted)));
        boolean holds = dynamics.stream().allMatch(Optional::isEmpty);
        DoubleSummaryStatistics range = scan.stream()
                .skip(trusted)
                .limit(holds ? 2 : scan.size())
                .mapToDouble(AtLag::logFlux)
                .summaryStatistics();
        double middle = (range.getMin() + range.getMax()) / 2;
        int chosen = holds
                ? trusted
                : IntStream.range(trusted, scan.size())
                        .boxed()
                        .min(Comparator.comparingDouble(k -> Math.abs(scan.get(k).logFlux - middle)))
                        .orElseThrow();
        // The weights of the two sides rest on the passages between them. In windows those are relayed from run to run.
        double passages = Math.max((double) transitions / 2, transitions > 0 ? 0 : scan.get(trusted).mobility);
        return new BiasedLags(
                all.first(scan.size()),
                chosen,
                Math.hypot(LEAST_ERROR, (range.getMax() - range.getMin()) * (holds ? 1 : 1 / 3.0)),
                passages,
                Stream.concat(Stream.of(run.fault(), unit(run, scan.get(0))), dynamics.stream())
                        .toList());
    }

    /** What is to be added to the error of a jackknife. That misses the noise of the passages if they outlast its blocks. */
    public double errorBeside(double jackknife) {
        return Math.sqrt(drift * drift + Math.max(0, 1 / passages - jackknife * jackknife));
    }

    /** What speaks for the rate if no check fails. */
    public String evidence() {
        return Wording.format(
                "The run is biased, but at lag %d the bias does little and the motion is diffusive. The rate takes the temperature and the unit of the bias on trust.",
                lags.values()[lagIndex]);
    }

    private static Optional<Finding> steps(AtLag first) {
        return first.isShort()
                ? Optional.empty()
                : Finding.of(
                        Check.BIAS_STEP,
                        Grade.NON_MARKOVIAN,
                        Wording.format(
                                "The frames are too far apart to undo the bias: near the barrier it changes by %.1f RT from one to the next, and q by %.2f.",
                                first.step, first.change),
                        Remedy.of("Save frames more often, and check the unit of the bias."),
                        UNBIASED_RUNS);
    }

    private static Optional<Finding> diffusion(double memory) {
        return memory <= MOST_MEMORY
                ? Optional.empty()
                : Finding.of(
                        Check.DIFFUSION,
                        Grade.NON_MARKOVIAN,
                        "The motion has inertia, and a bias can be undone only where it is diffusive.",
                        UNBIASED_RUNS);
    }

    private static Optional<Finding> level(Lags lags, List<AtLag> scan, int trusted) {
        if (trusted + 1 == scan.size()) {
            return scan.size() > 1
                    ? Optional.empty()
                    : Finding.of(
                            Check.LAG_RANGE,
                            Grade.UNDERSAMPLED,
                            "The runs are too short to compare two lags.",
                            LagChecks.runsOf(4 * lags.values()[0] + 1));
        }
        double change = scan.get(trusted + 1).logFlux - scan.get(trusted).logFlux;
        return Math.abs(change) <= Limits.MOST_BIAS / 2
                ? Optional.empty()
                : Finding.of(
                        Check.LAG_DEPENDENCE,
                        Grade.SUBOPTIMAL,
                        Wording.format(
                                "The flux %s by %.0f%% from lag %d to lag %d, and over longer lags the bias does too much.",
                                change < 0 ? "falls" : "rises",
                                100 * Math.abs(Math.expm1(change)),
                                lags.values()[trusted],
                                lags.values()[trusted + 1]),
                        Remedy.of("Add CVs, or save frames more often."),
                        UNBIASED_RUNS);
    }

    private static Optional<Finding> unit(BiasedRun run, AtLag first) {
        return run.unitKnown() || first.speedUp > LEAST_SPEED_UP
                ? Optional.empty()
                : Finding.of(
                        Check.WEIGHTS,
                        Grade.NON_MARKOVIAN,
                        Wording.format(
                                "Taken in kJ/mol, the bias speeds up the crossings only %.1f times, so its unit may be another.",
                                first.speedUp),
                        Remedy.of("State the unit with ", Control.ENERGY_UNIT, "."));
    }

    /** Σ w; Σ ω Δq², plain and times ΔV² and Δq²; and without weights Σ Δq² and the same of a coordinate. */
    private record Steps(List<String> committors, Source main, Pairing pairing) implements Summing.Row {
        @Override
        public double[] sum(Shard shard, Workspace work) {
            float[][] q = shard.series(committors, work);
            float[] x = main.read(shard, work);
            float[] weight = shard.series(Series.UNBIASING, work);
            float[] path = shard.series(PathWeights.SERIES, work);
            PairList pairs =
                    Pairs.list(pairing.with(Pairing.Rule.WHOLE), shard, work).get(0);
            double[] sums = new double[6];
            for (int p = 0; p < pairs.size(); p++) {
                int start = pairs.starts()[p];
                int end = pairs.ends()[p];
                double square = 0;
                for (float[] each : q) {
                    square = Math.max(square, (each[end] - each[start]) * (each[end] - each[start]));
                }
                if (path[start] > 0) {
                    double step = square == 0 ? 0 : Math.log((double) weight[end] / weight[start]);
                    sums[0] += weight[start];
                    sums[1] += path[start] * square;
                    sums[2] += path[start] * square * step * step;
                    sums[3] += path[start] * square * square;
                    sums[4] += square;
                    sums[5] += (x[end] - x[start]) * (x[end] - x[start]);
                }
            }
            return sums;
        }
    }
}
