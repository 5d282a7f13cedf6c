package io.pfold.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.testing.Sessions;
import io.pfold.testkit.ChainSample;
import io.pfold.testkit.Sample;
import io.pfold.testkit.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** What holds for single steps. */
class StepPropertiesTest {
    @Provide
    Arbitrary<Sample> walks() {
        return Samples.walks();
    }

    @Provide
    Arbitrary<ChainSample> chains() {
        return Samples.chains();
    }

    @Provide
    Arbitrary<String> equations() {
        return Arbitraries.of("npneq", "npq", "cautious");
    }

    @Provide
    Arbitrary<String> families() {
        return Arbitraries.of("chebyshev", "monomial", "piecewise-linear");
    }

    @Property(seed = "1", tries = 30)
    void aCompleteBasisGivesTheExactCommittorOfTheCounts(
            @ForAll("chains") ChainSample chain,
            @ForAll("families") String family,
            @ForAll @IntRange(min = 1, max = 3) int lag,
            @ForAll boolean cautious) {
        StepSolver solver = start(Sessions.of(chain.sample()), cautious ? "cautious" : "npneq", lag, family);
        // The cautious form is one sweep of plain iteration, so it needs many.
        for (int step = 0; step < (cautious ? 60 : 3); step++) {
            solver.step(Bases.polynomial(solver.newBasis(), cv(solver, 0), chain.states() - 1));
        }
        assertThat(r(solver)).containsExactly(chain.byFrame(chain.committor(lag)), within(2e-5));
    }

    @Property(seed = "1", tries = 20)
    void soDoHatsOnEveryState(@ForAll("chains") ChainSample chain, @ForAll @IntRange(min = 1, max = 3) int lag) {
        StepSolver solver = start(Sessions.of(chain.sample()), "npneq", lag, "chebyshev");
        int last = chain.states() - 1;
        solver.step(new Knots(
                Source.cv(0),
                new Axis.Even(0, last, last),
                IntStream.rangeClosed(0, last).toArray()));
        assertThat(r(solver)).containsExactly(chain.byFrame(chain.committor(lag)), within(2e-5));
    }

    @Property(seed = "1", tries = 20)
    void npqGivesTheCommittorOfTheCountsInBothDirections(
            @ForAll("chains") ChainSample chain, @ForAll @IntRange(min = 1, max = 3) int lag) {
        int[][] both = new int[2 * chain.paths().length][];
        Arrays.setAll(both, i -> {
            int[] path = chain.paths()[i / 2];
            return i % 2 == 0
                    ? path
                    : IntStream.range(0, path.length)
                            .map(t -> path[path.length - 1 - t])
                            .toArray();
        });
        StepSolver solver = start(Sessions.of(chain.sample()), "npq", lag, "piecewise-linear");
        solver.step(Bases.polynomial(solver.newBasis(), cv(solver, 0), chain.states() - 1));
        double[] exact = new ChainSample(chain.states(), both).committor(lag);
        assertThat(r(solver)).containsExactly(chain.byFrame(exact), within(1e-4));
    }

    @Property(seed = "1", tries = 20)
    void anNpqStepNeverRaisesTheScore(@ForAll("walks") Sample sample, @ForAll @IntRange(min = 1, max = 4) int lag) {
        StepSolver solver = start(Sessions.of(sample), "npq", lag, "chebyshev");
        double first = solver.score();
        for (int step = 0; step < 6; step++) {
            double before = solver.score();
            if (step % 3 == 2) {
                solver.step(solver.knots(solver.self(), 10));
            } else {
                solver.step(Bases.deep(solver.newBasis(), solver.self(), cv(solver, step % 3), 6));
            }
            assertThat(solver.score()).isLessThanOrEqualTo(before * (1 + 1e-6));
        }
        assertThat(solver.score()).isLessThan(first);
    }

    @Property(seed = "1", tries = 20)
    void theOrderOfTrajectoriesDoesNotChangeAStep(
            @ForAll("walks") Sample sample, @ForAll("equations") String equations) {
        int last = sample.cvs().length - 1;
        Sample reversed = new Sample(new double[last + 1][][], new int[last + 1][]);
        Arrays.setAll(reversed.cvs(), i -> sample.cvs()[last - i]);
        Arrays.setAll(reversed.labels(), i -> sample.labels()[last - i]);
        double[] other = twoSteps(reversed, equations, "vector");
        double[] restored = new double[other.length];
        int at = 0;
        for (int[] labels : sample.labels()) {
            System.arraycopy(other, other.length - at - labels.length, restored, at, labels.length);
            at += labels.length;
        }
        assertThat(restored).containsExactly(twoSteps(sample, equations, "vector"), within(1e-3));
    }

    @Property(seed = "1", tries = 20)
    void anAffineChangeOfTheCvsDoesNotChangeAStep(
            @ForAll("walks") Sample sample,
            @ForAll("equations") String equations,
            @ForAll @DoubleRange(min = -12, max = 12) double exponent,
            @ForAll @DoubleRange(min = -20, max = 20) double shift,
            @ForAll boolean mirrored) {
        double scale = (mirrored ? -1 : 1) * Math.pow(10, exponent);
        double[][][] moved = Arrays.stream(sample.cvs())
                .map(run -> Arrays.stream(run)
                        .map(frame -> Arrays.stream(frame)
                                .map(x -> scale * (x + shift))
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        assertThat(twoSteps(new Sample(moved, sample.labels()), equations, "vector"))
                .containsExactly(twoSteps(sample, equations, "vector"), within(1e-3));
    }

    /** The samples' sizes vary, and with them the length of the last tile. */
    @Property(seed = "1", tries = 30)
    void vectorAndScalarAgree(@ForAll("walks") Sample sample, @ForAll("equations") String equations) {
        assertThat(twoSteps(sample, equations, "scalar"))
                .containsExactly(twoSteps(sample, equations, "vector"), within(1e-3));
    }

    @Property(seed = "1", tries = 20)
    void aSampleForTheMatrixLeavesTheRightSideAsItIs(
            @ForAll("walks") Sample sample,
            @ForAll("equations") String equations,
            @ForAll @IntRange(min = 1, max = 3) int lag) {
        StepSolver solver = start(Sessions.of(sample), equations, lag, "chebyshev");
        Basis basis = Bases.deep(solver.newBasis(), cv(solver, 0), cv(solver, 1), 3);
        Problem problem = solver.problem();
        double[] whole = solver.session()
                .run(new BasisSums(basis, problem.form(), problem.pairing()))
                .total();
        double[] sampled = solver.session()
                .run(new BasisSums(basis, problem.form(), problem.pairing(), 5, true))
                .total();
        assertThat(sampled).isNotEqualTo(whole);
        for (int at = basis.size(); at < whole.length; at += basis.size() + 1) {
            assertThat(sampled[at]).isCloseTo(whole[at], within(1e-3));
        }
    }

    private static double[] twoSteps(Sample sample, String equations, String backend) {
        Session session = Sessions.of(sample, backend);
        assertThat(session.runner().kernel().name()).startsWith(backend);
        StepSolver solver = start(session, equations, 1, "chebyshev");
        solver.step(Bases.polynomial(solver.newBasis(), cv(solver, 0), 4));
        solver.step(Bases.deep(solver.newBasis(), solver.self(), cv(solver, 1), 2));
        return r(solver);
    }

    private static StepSolver start(Session session, String equations, int lag, String family) {
        session.take(new Seed(Series.R, 0, 1, 0.5f));
        FitSettings settings = FitSettings.DEFAULTS.with(draft -> {
            draft.equations = Choices.parse(FitSettings.EquationSet.class, "equations", equations);
            draft.lag = lag;
            draft.basis = family;
        });
        return new StepSolver(session, Problem.committor(settings, session.extent()));
    }

    /** A CV, or a constant if there is no such one. */
    private static Variable cv(StepSolver solver, int index) {
        CvSampler sampler = new CvSampler(solver.session(), solver.problem().folds(), 1);
        return index < sampler.size() ? sampler.scales().plain(index).get(0) : new Variable(Source.cv(0), 0, 0);
    }

    private static double[] r(StepSolver solver) {
        return Sessions.get(solver.session(), Series.R);
    }
}
