package io.pfold.core.fit.modes;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.CountFrames;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.JackknifeGroups;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.Screen;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Fits the slow modes, and leaves them in the series that the settings name. It alternates the weights with the bases
 * of the committor's default recipe, each of which keeps all the modes so far. Whenever some trajectories turn out to
 * be trapped, it starts again without them.
 */
public final class ModeFit {
    private static final int MOST_ROUNDS = 8; // More rounds gain little, and take time.
    private static final int MOST_RESTARTS = 5; // Each sets more traps aside, and costs a fit.
    private static final int MOST_DEEP_SWEEPS = 4; // More sweeps gain little, and deepen the model.
    private static final int DEEP_DEGREE = 7; // Higher resolves more, and costs its fourth power.
    private static final int WIDE_DEGREE = 3; // Higher lets a CV act more locally, on a larger basis.
    /** Many, since the slowest process may look quick until a polynomial sharpens its coordinate. */
    private static final List<String> SLOW = Series.numbered("slow", 12);
    /** How many of them take deep steps. */
    private static final int DEEP_COORDINATES = 4;

    /** A mode is finished when its rate improves by less than this share, which is far below the noise of any rate. */
    private static final double LEAST_GAIN = 0.01;

    /**
     * What a fit reports.
     *
     * @param trapped the numbers of the trajectories that were set aside
     * @param eigenvalues those of the recipe's own last step
     */
    public record Outcome(int iterations, boolean converged, List<Long> trapped, List<Eigenvalue> eigenvalues) {}

    private final Session session;
    private final FitSettings settings;
    private final ModeSettings own;
    private final boolean equilibrium;
    private final Consumer<Stage> listener;
    private final List<Long> trapped;
    private final Pairing pairing;
    private final CvSampler sampler;
    private final LearnedCoordinates learned;
    private final List<String> modes;
    private final Stepper stepper;
    private final HeldModes held;
    private int round;
    private boolean converged;

    private ModeFit(
            Session session,
            FitSettings settings,
            ModeSettings own,
            boolean equilibrium,
            Consumer<Stage> listener,
            List<Long> trapped) {
        this.own = own;
        this.equilibrium = equilibrium;
        this.session = session;
        this.settings = settings;
        this.listener = listener;
        this.trapped = trapped;
        pairing = new Pairing(
                settings.lag(),
                Pairing.Rule.WHOLE,
                Folds.coarse(Problem.FOLDS, session.extent(), Holdout.setAside(trapped)));
        sampler = new CvSampler(session, pairing.folds(), settings.seed());
        learned = new LearnedCoordinates(session, pairing, settings.basis());
        held = new HeldModes(session);
        // Spare modes let a process that is hard to find overtake one that is easy.
        modes = Series.numbered("mode", own.count() + 2);
        stepper = own.recipe() == ModeSettings.Eigenproblem.AUTO
                ? new ValidatedStepper(session, pairing, modes)
                : new AppendixStepper(session, pairing, modes, own.recipe() == ModeSettings.Eigenproblem.RIGHT);
    }

    /** Modes have no states, so {@link Series#STATE} and {@link Series#R} are theirs, for the two ends of the slowest. */
    public static ModeFit run(
            Session session, FitSettings settings, ModeSettings own, boolean equilibrium, Consumer<Stage> listener) {
        session.runner().plugins().require(BasisFamily.class, settings.basis());
        Set<Long> trapped = new TreeSet<>();
        for (int restarts = 0; ; restarts++) {
            ModeFit fit = new ModeFit(session, settings, own, equilibrium, listener, List.copyOf(trapped));
            if (!trapped.addAll(fit.fit(restarts < MOST_RESTARTS))) {
                return fit;
            }
        }
    }

    public Outcome outcome() {
        return new Outcome(round, converged, trapped, stepper.eigenvalues());
    }

    public CvSampler sampler() {
        return sampler;
    }

    /** The pairs, in the groups of the jackknife. */
    public Pairing inGroups() {
        return pairing.with(
                JackknifeGroups.groups(session, slow(), pairing.folds().holdout()));
    }

    /** Solves for the final weights, and makes the modes orthonormal under them. */
    public ModeWeights settle() {
        report("analysis");
        ModeWeights weights = weigh(wanted().get(0));
        weights.refine();
        Basis.Builder basis = Basis.builder(settings.basis(), false);
        wanted().forEach(mode -> basis.add(mode, 1));
        new ValidatedStepper(session, pairing.with(pairing.folds().merged()), own.series()).settle(basis.build());
        return weights;
    }

    /** Returns the trapped trajectories as soon as there are any. */
    private Set<Long> fit(boolean mayRestart) {
        forget();
        int limit = settings.iterations() > 0 ? settings.iterations() : MOST_ROUNDS;
        boolean[] finished = new boolean[own.count()];
        int[] slowest = sampler.size() > AutoRecipe.MOST_CVS_A_ROUND
                ? Screen.cvs(session, Form.gram(Form.Side.DROP, null), pairing, AutoRecipe.MOST_CVS_A_ROUND / 2)
                : new int[0];
        while (!converged && round < limit) {
            List<List<Variable>> blocks = sampler.deal(++round, AutoRecipe.MOST_CVS_A_ROUND, slowest);
            if (round == 1 || (round == 2 && blocks.size() > 1) || sampler.size() > AutoRecipe.MOST_CVS_A_ROUND) {
                learned.learnSlow(SLOW, blocks);
            }
            if (round == 1) {
                Set<Long> found = mayRestart ? Traps.find(session, slow(), pairing) : Set.of();
                if (!found.isEmpty()) {
                    return found;
                }
                begin();
            }
            converged = improve(blocks, finished);
            report("fit");
            Set<Long> found = mayRestart ? Traps.find(session, wanted(), pairing) : Set.of();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return Set.of();
    }

    /** Zeroes every series, so that nothing scaled by a trapped trajectory lives on. */
    private void forget() {
        List<String> series = Stream.of(stepper.carried(), SLOW, LearnedCoordinates.GUIDED)
                .flatMap(List::stream)
                .toList();
        session.take(new Project(series, Basis.builder(settings.basis(), false).build(), new float[series.size()][1]));
        session.take(new Fill(Series.WEIGHT, 1));
        session.take(new Fill(Series.STATE, Series.NEITHER));
        long longest = session.run(new CountFrames(pairing)).longest();
        if (longest <= settings.lag()) {
            throw new InputException(
                    "Every trajectory is too short for a lag of " + settings.lag() + ": the longest has " + longest
                            + " frames. Choose a shorter lag or stride, or give longer trajectories.");
        }
    }

    private void begin() {
        List<Variable> slow = slow();
        if (slow.isEmpty()) {
            throw new InputException("No CV changes, so there is no mode to find. Choose other CVs with withCvs().");
        }
        reweigh(slow.get(0));
        offer(basis -> {
            slow.forEach(coordinate -> basis.add(coordinate, 1));
            for (int k = 0; k < slow.size(); k++) {
                basis.add(slow.get(k), k < DEEP_COORDINATES ? 2 * DEEP_DEGREE : DEEP_DEGREE);
            }
        });
        offerSurface(slow);
    }

    /** One round. Returns whether every mode is finished. */
    private boolean improve(List<List<Variable>> blocks, boolean[] finished) {
        List<Variable> deep = reweigh(wanted().get(0));
        double[] gains = new double[modes.size()];
        for (int mode = 0; mode < finished.length; mode++) {
            if (finished[mode]) {
                continue;
            }
            int number = mode;
            if (round > 1) {
                learned.learnGuided(blocks, wanted().get(mode));
                Totals.add(gains, deepen(mode, learned.scaled(LearnedCoordinates.GUIDED, false)));
            }
            Totals.add(gains, deepen(mode, deep));
            for (List<Variable> block : blocks) {
                Totals.add(gains, offer(basis -> Bases.wide(basis, held(number), block, 1, WIDE_DEGREE)));
            }
        }
        for (List<Variable> block : blocks) {
            Totals.add(gains, offer(basis -> block.forEach(cv -> basis.add(cv, 2))));
        }
        boolean all = true;
        for (int mode = 0; mode < finished.length; mode++) {
            finished[mode] = gains[mode] < LEAST_GAIN;
            all &= finished[mode];
        }
        return all;
    }

    /** Deep steps on each coordinate for as long as they gain. Returns what each coordinate's last one gained. */
    private double[] deepen(int mode, List<Variable> coordinates) {
        double[] left = new double[modes.size()];
        for (Variable coordinate : coordinates) {
            double[] gains;
            int sweep = 0;
            do {
                gains = offer(basis -> Bases.deep(basis, held(mode), coordinate, DEEP_DEGREE));
            } while (++sweep < MOST_DEEP_SWEEPS && gains[mode] >= LEAST_GAIN);
            Totals.add(left, gains);
        }
        return left;
    }

    /** Whether steps are to add up to a shallow model. The published recipes stay as they were published. */
    private boolean addsUp() {
        return own.recipe() == ModeSettings.Eigenproblem.AUTO
                && settings.basis().equals("chebyshev");
    }

    private Variable held(int mode) {
        Variable current = wanted().get(mode);
        return addsUp() && mode < stepper.eigenvalues().size()
                ? held.of(current, stepper.eigenvalues().get(mode))
                : current;
    }

    private void offerSurface(List<Variable> coordinates) {
        if (coordinates.size() > 1) {
            offer(basis -> Bases.deep(basis, coordinates.get(0), coordinates.get(1), DEEP_DEGREE + 1));
        }
    }

    private double[] offer(Consumer<Basis.Builder> functions) {
        Basis.Builder basis = Basis.builder(settings.basis(), false);
        List<Variable> carried = scaled(stepper.carried());
        carried.forEach(series -> basis.add(addsUp() ? series.unclamped() : series, 1));
        functions.accept(basis);
        return stepper.offer(basis.build(), carried.size());
    }

    /**
     * Solves for the weights, and returns the slow coordinates for deep steps: first the one that follows the slowest.
     */
    private List<Variable> reweigh(Variable slowest) {
        Source closest = weigh(slowest).closest();
        return slow().stream()
                .sorted(Comparator.comparing(coordinate -> !coordinate.source().equals(closest)))
                .limit(DEEP_COORDINATES)
                .toList();
    }

    private Pairing fine() {
        return pairing.with(Folds.fine(
                JackknifeGroups.GROUPS, session.extent(), pairing.folds().holdout()));
    }

    private ModeWeights weigh(Variable slowest) {
        List<Variable> coordinates = new ArrayList<>(slow());
        if (!coordinates.contains(slowest)) {
            // Coordinates of like times come mixed, and cells along a mixture would blur the barrier.
            learned.learnGuided(List.of(coordinates), slowest);
            coordinates.addAll(learned.scaled(LearnedCoordinates.GUIDED, false));
        }
        coordinates.addAll(scaled(own.series().subList(1, own.count())));
        coordinates.addAll(sampler.few());
        return new ModeWeights(session, fine(), slowest, coordinates, equilibrium);
    }

    private List<Variable> slow() {
        return learned.scaled(SLOW, false);
    }

    public List<Variable> wanted() {
        List<Variable> found = scaled(own.series());
        if (found.size() < own.count()) {
            throw new InputException("Only " + found.size() + " of the " + own.count()
                    + " modes can be made from these data. Ask for fewer, or give more CVs or frames.");
        }
        return found;
    }

    private List<Variable> scaled(List<String> series) {
        List<Source> sources = series.stream().map(Source::series).toList();
        return session.run(new Ranges(sources, pairing.folds(), false)).stream()
                .filter(Variable::varies)
                .toList();
    }

    private void report(String stage) {
        List<Eigenvalue> values = stepper.eigenvalues();
        listener.accept(new Stage(
                stage,
                round,
                settings.iterations() > 0 ? settings.iterations() : MOST_ROUNDS,
                values.isEmpty() ? Double.NaN : 2 * (1 - values.get(0).real())));
    }
}
