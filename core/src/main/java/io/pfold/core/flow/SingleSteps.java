package io.pfold.core.flow;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.PairCounts;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.SquaredChange;
import io.pfold.core.engine.sums.Systems;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.engine.sums.ValuesOf;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.StepSolver;
import io.pfold.core.fit.modes.AppendixStepper;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Given;
import io.pfold.core.kinetics.weights.PaperWeights;
import io.pfold.core.model.SavedModel;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's updates one at a time, on a session that starts flat. */
public final class SingleSteps {
    /**
     * Functions of some sources, before those are scaled.
     *
     * @param terms each has one source or two, and the total degree of their products
     */
    public record Shape(
            List<Term> terms, String family, @Nullable Window window) {}

    /** The functions of one source, or of two. */
    public record Term(List<Source> sources, int degree) {}

    private final Dataset data;
    private final Session session;
    private final FitSettings settings;
    private final Pairing windows;
    private final CvSampler sampler;
    private final CvSampler freeSampler;
    private int modes;
    private int given;

    /** Whether the committor depends on a series of the user's, which no model can compute. */
    private boolean usesGiven;

    public SingleSteps(Dataset data, FitSettings settings, Runner runner) {
        this.data = data;
        this.settings = settings;
        session = data.session(runner, settings.lag());
        windows = new Pairing(settings.lag(), Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        if (Totals.sum(session.run(new PairCounts(new int[] {settings.lag()}, windows.folds()))[0]) == 0) {
            throw new InputException(
                    "No trajectory is longer than the lag of " + settings.lag() + " frames. Choose a shorter lag.");
        }
        sampler = new CvSampler(session, windows.folds(), settings.seed());
        freeSampler = sampler.outsideStates();
        session.take(new Seed(Series.R, 0, 1, 0.5f));
        session.take(new Seed(Series.WEIGHT, 1, 1, 1));
    }

    public int drawCv(int iteration) {
        return sampler.random(iteration).nextInt(sampler.size());
    }

    public void committor(FitSettings.EquationSet equations, Shape shape, boolean damped) {
        StepSolver solver = solver(equations);
        noteUse(shape);
        if (damped) {
            solver.dampedStep(basis(shape, true));
        } else {
            solver.step(basis(shape, true));
        }
    }

    public void weights(Shape shape) {
        double pairs = Totals.sum(session.run(new PairCounts(new int[] {settings.lag()}, windows.folds()))[0]);
        PaperWeights.step(session, basis(shape, false), Series.WEIGHT, windows, pairs);
    }

    /** Returns the relaxation times, in frames. */
    public double[] modes(Shape shape, int count) {
        AppendixStepper stepper = new AppendixStepper(session, windows, Series.numbered("mode", count), false);
        stepper.offer(basis(shape, false), 0);
        modes = stepper.eigenvalues().isEmpty() ? modes : Math.max(modes, count);
        return stepper.eigenvalues().stream()
                .limit(count)
                .mapToDouble(value -> value.time() * settings.lag())
                .toArray();
    }

    public double dr2() {
        return session.run(new SquaredChange(Series.R, windows.with(Pairing.Rule.SEGMENTS)));
    }

    public float[] values(Source source) {
        return session.run(new ValuesOf(known(source))).toFloatArray();
    }

    /** The sums of a step that is not taken: the rows of A with b last, and then its solution. */
    public double[][] system(FitSettings.EquationSet equations, Shape shape) {
        Problem problem = solver(equations).problem();
        Basis basis = basis(shape, true);
        Systems sums = session.run(new BasisSums(
                basis, problem.form(), problem.pairing().with(problem.folds().merged())));
        int size = basis.size();
        double[] total = sums.total();
        float[] solution = new RidgeSolver(sums).solve().coefficients();
        return IntStream.rangeClosed(0, size)
                .mapToObj(row -> row < size
                        ? Arrays.copyOfRange(total, row * (size + 1), (row + 1) * (size + 1))
                        : IntStream.range(0, size).mapToDouble(j -> solution[j]).toArray())
                .toArray(double[][]::new);
    }

    public void take(Shape shape, double[] coefficients) {
        Basis basis = basis(shape, true);
        if (coefficients.length != basis.size() || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            throw new InputException(
                    "The basis has " + basis.size() + " functions. Give a finite coefficient for each.");
        }
        float[] rounded = new float[coefficients.length];
        IntStream.range(0, rounded.length).forEach(j -> rounded[j] = (float) coefficients[j]);
        noteUse(shape);
        session.take(new Update(Series.R, basis, rounded, 0, 1));
    }

    /** Makes a series of the user's values. */
    public Source add(Given values) {
        String name = "given" + ++given;
        session.take(values.load(
                name,
                "The variable",
                session.extent().frames(),
                session.runner().plugins()));
        return Source.series(name);
    }

    private void noteUse(Shape shape) {
        usesGiven |= shape.terms().stream()
                .flatMap(term -> term.sources().stream())
                .anyMatch(source -> source.series().startsWith("given"));
    }

    private StepSolver solver(FitSettings.EquationSet equations) {
        SeriesFit.requireUsable(data, settings);
        return new StepSolver(
                session, Problem.committor(settings.with(draft -> draft.equations = equations), session.extent()));
    }

    public SavedModel model() {
        if (usesGiven) {
            throw new InputException(
                    "The committor depends on a variable of your own values, which a model cannot compute. Make that one a CV.");
        }
        return Models.of(data, session.steps(), SavedModel.Output.COMMITTOR, settings.lag());
    }

    private Basis basis(Shape shape, boolean zeroInStates) {
        Basis.Builder builder = Basis.builder(shape.family(), zeroInStates);
        for (Term term : shape.terms()) {
            List<Basis.Rows> rows = term.sources().stream()
                    .map(source -> builder.add(scaled(source, shape.window(), zeroInStates), term.degree()))
                    .toList();
            if (rows.size() == 2) {
                builder.cross(rows.get(0), rows.get(1), term.degree());
            }
        }
        Window window = shape.window();
        return window == null ? builder.build() : builder.build().within(window);
    }

    private Variable scaled(Source source, @Nullable Window window, boolean outsideStates) {
        if (known(source).isCv()) {
            return (outsideStates ? freeSampler : sampler)
                    .scales()
                    .plain(source.cv())
                    .get(0);
        }
        if (!source.series().equals(Series.R)) {
            return session.run(new Ranges(List.of(source), windows.folds(), outsideStates))
                    .get(0);
        }
        if (window == null) {
            return Variable.unit(Series.R);
        }
        // To where the envelope is not zero: the same span, but one that single precision can tell apart.
        Envelope envelope = session.runner().plugins().require(Envelope.class, window.envelope());
        return new Variable(source, Math.max(0, window.low(envelope)), Math.min(1, window.high(envelope)));
    }

    private Source known(Source source) {
        if (source.cv() >= sampler.size()) {
            throw new InputException(
                    "There is no CV " + source.cv() + ". They count from 0 to " + (sampler.size() - 1) + ".");
        }
        if (source.series().startsWith("mode")
                && !Series.numbered("mode", modes).contains(source.series())) {
            throw new InputException("No step has made that mode yet. Take an eigenvector step on CVs first.");
        }
        return source;
    }
}
