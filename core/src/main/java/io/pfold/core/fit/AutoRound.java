package io.pfold.core.fit;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.algebra.RidgeSolver.Solution;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.StepCorrelation;
import io.pfold.core.engine.sums.Systems;
import io.pfold.core.engine.sums.Transitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The moves of the default recipe: deep steps on a few learned coordinates until they have no more to give, then wide
 * steps on blocks of CVs, then both again where r is still suboptimal. A step is taken only if it gains on left-out folds.
 */
final class AutoRound {
    private static final int MOST_CVS_TOGETHER = 1024; // More cancels more noise, at a cubic cost.
    private static final int DEEP_DEGREE = 8; // Higher resolves more, and costs its fourth power.
    private static final int WIDE_DEGREE = 4; // Higher lets a CV act more locally, on a larger basis.
    private static final int MOST_DEEP_SWEEPS = 4; // More sweeps gain little, and delay the wide steps.

    private static final int REGIONS = 10; // More find a fault more closely, on fewer pairs each.
    private static final int FOCUSED_DEGREE = 4; // Low, since an envelope leaves few frames.
    /** A region is suboptimal if its changes are taken back by this share, and by this many standard errors. */
    private static final double TAKEN_BACK = 0.05;

    private static final double SIGNIFICANT = 3;
    /** Gains as shares of Δr²: below the first a step is declined, and below the second a round is the last. */
    private static final double LEAST_STEP_GAIN = 1e-4;

    static final double LEAST_ROUND_GAIN = 1e-3; // Lower is more exact, and takes more rounds.

    /** A gain, as such a share, that is worth more costly steps. */
    static final double NOTABLE_GAIN = 0.02;

    private final StepSolver solver;
    private final CvSampler sampler;
    private final CvSampler freeSampler;
    private final String envelope;
    private final LearnedCoordinates learned;
    private final List<Variable> slowPool;
    private double score;
    private @Nullable Boolean bothWays;
    private @Nullable Transitions transitions;
    private @Nullable Variable slope;
    private int stepsAtSlope;

    AutoRound(StepSolver solver, CvSampler sampler, String envelope, List<Variable> slowPool) {
        this.slowPool = slowPool;
        this.solver = solver;
        this.sampler = sampler;
        freeSampler = sampler.outsideStates();
        this.envelope = envelope;
        Problem problem = solver.problem();
        learned = new LearnedCoordinates(solver.session(), problem.pairing(), problem.family());
    }

    double score() {
        return score;
    }

    void startFrom(double known) {
        score = known;
    }

    /** The same moves on a sample of the frames. */
    AutoRound on(Session sample) {
        AutoRound partial =
                new AutoRound(new StepSolver(sample, solver.problem()), sampler.on(sample), envelope, slowPool);
        partial.bothWays = runsBothWays();
        partial.score = partial.solver.score();
        return partial;
    }

    /** Takes out the noise of a sample, with a wide step on more frames and deep ones on all. Returns its gain. */
    double polish(AutoRound partial, Session more) {
        if (!learned.exist(LearnedCoordinates.GUIDED)) {
            // The weights need them, and now they cost no pass of their own.
            partial.learned.learnGuided(
                    CvSampler.inBlocks(partial.sampler.likeliest(AutoRecipe.MOST_CVS_A_ROUND)), solver.self());
        }
        StepSolver wider = new StepSolver(more, solver.problem());
        StepSolver joint = runsBothWays() ? wider.symmetric() : wider;
        Basis shifts = Bases.shifts(
                solver.newBasis(),
                solver.self(),
                partial.solver.slope(StepSolver.KNOTS),
                partial.freeSampler.likeliest(AutoRecipe.MOST_CVS_A_ROUND),
                1);
        Solution shift = joint.proposeSlight(shifts);
        double gain = shift.gain() / wider.score();
        if (gain > LEAST_STEP_GAIN) {
            joint.take(shifts, shift);
        }
        refine(solver.self());
        double before = score;
        deepen(partial.learned.scaled(LearnedCoordinates.SLOW, true));
        return gain + before / score - 1;
    }

    /** Repeats the deep steps under equilibrium weights, if the data give any. */
    void finishWithWeights() {
        List<Variable> slow = learned.scaled(LearnedCoordinates.SLOW, true);
        List<Variable> coordinates = learned.all();
        if (!coordinates.isEmpty()) {
            EquilibriumWeights.on(solver, coordinates).ifPresent(weighted -> {
                AutoRound finish = new AutoRound(weighted, sampler, envelope, slowPool);
                finish.score = weighted.score();
                finish.deepen(slow);
                finish.deepen(learned.scaled(LearnedCoordinates.GUIDED, true));
                weighted.step(weighted.knots(weighted.self(), StepSolver.KNOTS));
            });
        }
    }

    /** One round. Returns its gain, as a share of the score. */
    double improve(int round) {
        if (sampler.size() > AutoRecipe.MOST_CVS_A_ROUND) {
            return improveOnMany(round);
        }
        List<List<Variable>> blocks = sampler.deal(round, AutoRecipe.MOST_CVS_A_ROUND);
        double gain = learnAndDeepen(round, blocks);
        List<List<Variable>> freeBlocks = freeSampler.deal(round, AutoRecipe.MOST_CVS_A_ROUND);
        gain += enrich(flat(blocks));
        if (blocks.size() > 1) {
            gain += shiftTogether(freeSampler.deal(round, MOST_CVS_TOGETHER));
        }
        gain += widen(freeBlocks);
        gain += focus(learned.scaled(LearnedCoordinates.SLOW, true), freeBlocks);
        return gain / score;
    }

    /**
     * The same for more CVs than a round takes. A screen of them all, which is cheap beside the steps, says what r lacks.
     * Only that is offered, so no fit stops before it has looked at every CV.
     */
    private double improveOnMany(int round) {
        int[] wanted = screen();

        List<List<Variable>> blocks = sampler.deal(round, AutoRecipe.MOST_CVS_A_ROUND, wanted);
        double gain = learnAndDeepen(round, blocks);
        gain += enrich(flat(blocks.subList(blocks.size() / 2, blocks.size())));
        gain += shiftTogether(freeSampler.deal(
                round, sampler.size() > MOST_CVS_TOGETHER ? AutoRecipe.MOST_CVS_A_ROUND : MOST_CVS_TOGETHER, wanted));
        int[] lacking = screen();
        // The screen misses a CV whose effect changes sign along r, so the best block of the first screen is always
        // tried.
        List<List<Variable>> freeBlocks = freeSampler.deal(
                round,
                lacking.length + CvSampler.BLOCK,
                IntStream.concat(Arrays.stream(lacking), Arrays.stream(wanted)).toArray());
        double last = widen(freeBlocks) + focus(learned.scaled(LearnedCoordinates.SLOW, true), freeBlocks);
        if (last < NOTABLE_GAIN * score && round == 1) {
            // What r lacks most had little to give, so one more round is worth it only if its deep steps would gain.
            learned.learnGuided(blocks, solver.self());
            double before = score;
            deepen(learned.scaled(LearnedCoordinates.GUIDED, true));
            deepen(learned.scaled(LearnedCoordinates.SLOW, true));
            return before - score < NOTABLE_GAIN * score ? 0 : before / score - 1;
        }
        return (gain + last) / score;
    }

    /** The first half of a round. Returns what its last sweep gained. */
    double learnAndDeepen(int round, List<List<Variable>> blocks) {
        // One block gives its slowest combinations at once; several need a second sweep, and fresh CVs one each time.
        if (round == 1 || (round == 2 && blocks.size() > 1) || sampler.size() > AutoRecipe.MOST_CVS_A_ROUND) {
            learned.learnSlow(
                    slowPool.isEmpty() ? blocks : List.of(slowPool),
                    solver.problem().series());
        }
        List<Variable> slow = learned.scaled(LearnedCoordinates.SLOW, true);
        if (round > 1) {
            learned.learnGuided(blocks, solver.self());
            deepen(learned.scaled(LearnedCoordinates.GUIDED, true));
        } else if (!slow.isEmpty()) {
            start(slow.get(0));
        }
        return deepen(slow);
    }

    private int[] screen() {
        Problem problem = solver.problem();
        return Screen.cvs(solver.session(), problem.form(), problem.pairing(), AutoRecipe.MOST_CVS_A_ROUND / 2);
    }

    private double widen(List<List<Variable>> blocks) {
        double gain = 0;
        for (List<Variable> block : blocks) {
            gain += offer(Bases.shifts(solver.newBasis(), solver.self(), slope(), block, 2));
            gain += offer(Bases.wide(solver.newBasis(), solver.self(), block, 1, WIDE_DEGREE));
        }
        return gain;
    }

    /** Noise that cancels only between blocks takes many rounds to remove block by block. */
    private double shiftTogether(List<List<Variable>> blocks) {
        List<Variable> all = flat(blocks);
        StepSolver joint = runsBothWays() ? solver.symmetric() : solver;
        double first = score;
        double before;
        int sweep = 0;
        do {
            before = score;
            offer(joint, Bases.shifts(solver.newBasis(), solver.self(), slope(), all, 1));
        } while (++sweep < MOST_DEEP_SWEEPS && before - score > NOTABLE_GAIN * score);
        return Math.max(0, first - score);
    }

    /**
     * Such runs are near equilibrium, so each pair also counts backwards, which takes most of the noise out of a step
     * on many CVs. What is left of the start only bends r, and the broken line after the step mends that.
     */
    boolean runsBothWays() {
        if (bothWays == null) {
            Transitions seen = transitions();
            bothWays = solver.problem().form().target() == Form.Target.CHANGE
                    && solver.session().extent().hasLongRuns(seen.total())
                    && 3 * Math.min(seen.ab(), seen.ba()) >= seen.total();
        }
        return bothWays;
    }

    Transitions transitions() {
        if (transitions == null) {
            transitions = solver.session()
                    .run(new CountTransitions(solver.problem().folds().holdout()))
                    .counts();
        }
        return transitions;
    }

    /** Most steps are declined, and leave the slope as it was. */
    private Variable slope() {
        if (slope == null || stepsAtSlope != solver.session().stepCount()) {
            slope = solver.slope(StepSolver.KNOTS);
            stepsAtSlope = solver.session().stepCount();
        }
        return slope;
    }

    /**
     * Tries what no sum over the CVs gives: switches of one, if r takes its changes back, and the products that it
     * lacks.
     */
    private double enrich(List<Variable> cvs) {
        Session session = solver.session();
        StepCorrelation.Sums memory = session.run(
                new StepCorrelation(solver.self(), 1, solver.problem().pairing()));
        boolean noisy = memory.correlation() < -TAKEN_BACK / 2 && memory.significance(0) < -SIGNIFICANT;
        List<Variable> switches = noisy && !cvs.isEmpty() ? sampler.scales().switched(cvs) : List.of();
        double gain = switches.isEmpty() ? 0 : adopt(switches);
        List<Screen.Product> products = Screen.products(session, solver.problem(), flat(List.of(cvs, switches)));
        return gain + (products.isEmpty() ? 0 : adopt(learned.multiply(products)));
    }

    /** Takes wide steps on new variables. If they matter, the slow coordinates take them in. */
    private double adopt(List<Variable> variables) {
        double before = score;
        double gain = widen(List.of(variables));
        if (gain > NOTABLE_GAIN * before) {
            learned.learnSlow(List.of(variables), solver.problem().series());
            List<Variable> slow = learned.scaled(LearnedCoordinates.SLOW, true);
            slow.stream().limit(1).forEach(this::refine);
            gain += deepen(slow);
        }
        return gain;
    }

    private static List<Variable> flat(List<List<Variable>> blocks) {
        return blocks.stream().flatMap(List::stream).toList();
    }

    /** A broken line along the slowest coordinate. */
    private void start(Variable slowest) {
        // Neither validated nor damped: the levels of the basins are the softest directions, and would suffer.
        // So it has few knots, and a finer line must earn its place.
        solver.step(solver.knots(slowest, StepSolver.KNOTS / 2));
        score = solver.score();
        refine(slowest);
    }

    /** Returns what the last sweep gained. */
    private double deepen(List<Variable> coordinates) {
        double gain = deepSweep(coordinates);
        for (int sweep = 1; sweep < MOST_DEEP_SWEEPS && gain >= LEAST_ROUND_GAIN * score; sweep++) {
            gain = deepSweep(coordinates);
        }
        return gain;
    }

    private double deepSweep(List<Variable> coordinates) {
        List<Supplier<Basis>> bases = new ArrayList<>();
        coordinates.forEach(each -> bases.add(() -> Bases.deep(solver.newBasis(), solver.self(), each, DEEP_DEGREE)));
        if (coordinates.size() > 1) {
            bases.add(() -> Bases.surface(
                    solver.newBasis(), solver.self(), coordinates.get(0), coordinates.get(1), DEEP_DEGREE));
        }
        return offerInTurn(bases);
    }

    /** As {@link #offer} for each. Most are declined, so several share a pass; those after one that is taken are summed again. */
    private double offerInTurn(List<Supplier<Basis>> bases) {
        double gain = 0;
        for (int next = 0; next < bases.size(); ) {
            List<Basis> batch = bases.subList(next, bases.size()).stream()
                    .map(Supplier::get)
                    .toList();
            List<Systems> sums = solver.sumRoughly(batch);
            double gained = 0;
            for (int k = 0; k < batch.size() && gained == 0; k++, next++) {
                gained = offer(solver, batch.get(k), sums.get(k));
            }
            gain += gained;
        }
        return gain;
    }

    /** Steps under an envelope on the region where Z_C,1 falls most with the lag, the verdict's own evidence. */
    private double focus(List<Variable> coordinates, List<List<Variable>> blocks) {
        Variable r = solver.self();
        StepCorrelation.Sums memory = solver.session()
                .run(new StepCorrelation(r, REGIONS, solver.problem().pairing()));
        int worst = -1;
        for (int region = 0; region < REGIONS; region++) {
            double product = memory.products()[region];
            if (product < -TAKEN_BACK * memory.squares()[region]
                    && memory.significance(region) < -SIGNIFICANT
                    && (worst < 0 || product < memory.products()[worst])) {
                worst = region;
            }
        }
        if (worst < 0) {
            return 0;
        }
        float width = (r.high() - r.low()) / REGIONS;
        float side = worst < REGIONS / 2 ? 1 : -1;
        Window window = new Window(envelope, r.source().series(), r.low() + (worst + 0.5f) * width, side * width / 2);
        double gain = 0;
        for (Variable coordinate : coordinates) {
            gain += offer(
                    Bases.deep(solver.newBasis(), r, coordinate, FOCUSED_DEGREE).within(window));
        }
        for (List<Variable> block : blocks) {
            gain += offer(Bases.wide(solver.newBasis(), r, block, 2, 1).within(window));
        }
        return gain;
    }

    /** Takes a step and a reshaping after it, each only if it gains, and returns the step's gain. */
    double offer(Basis basis) {
        return offer(solver, basis);
    }

    private double offer(StepSolver by, Basis basis) {
        return offer(by, basis, by.sumRoughly(List.of(basis)).get(0));
    }

    private double offer(StepSolver by, Basis basis, Systems sums) {
        Solution solution = new RidgeSolver(sums).crossValidate(by.session().runner());
        if (by.roughStride(basis) > 1 && solution.gain() > LEAST_STEP_GAIN * score / 2) {
            solution = by.propose(basis);
        }
        if (!worthTaking(solution)) {
            return 0;
        }
        by.take(basis, solution);
        refine(solver.self());
        return solution.gain();
    }

    /** Adds a broken line along a variable if that gains, and scores the series. */
    private void refine(Variable along) {
        Knots knots = solver.knots(along, StepSolver.KNOTS);
        Solution line = solver.propose(knots);
        if (worthTaking(line)) {
            solver.take(knots, line);
        }
        score = solver.score();
    }

    private boolean worthTaking(Solution solution) {
        return solution.gain() > LEAST_STEP_GAIN * score;
    }
}
