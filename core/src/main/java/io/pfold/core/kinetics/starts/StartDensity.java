package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.algebra.Elimination;
import io.pfold.core.engine.algebra.ForwardSelection;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Systems;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.weights.RunWeights;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Learns ln u, where u is the density of the runs' starts over the equilibrium one. With fresh velocities a path from
 * x₀ to x is u(x₀) / u(x) times as frequent as its reverse, after any time and whether or not the CVs are Markovian. So
 * ln u is the logistic regression that tells the start of a run from its later frames.
 *
 * <p>Shrinkage would flatten u, and so lower the barrier. The fit therefore has next to none, and stays small instead:
 * groups of functions enter one at a time, for as long as one gains clearly more than noise would.
 */
public final class StartDensity {
    public static final String SERIES = "ln.u";

    /** The curvature of a prior of 3 kT on each coefficient, which tames the regions that are only ever left. */
    private static final double PRIOR = 1.0 / 9;

    /** A fit stops growing at so many functions, and a rough one sooner. */
    static final int MOST_FUNCTIONS = 350;

    static final int ROUGH_FUNCTIONS = 100;
    private static final int OFFERED_A_PASS = 200;
    /** The ratio of the ends of a stiff CV's range. */
    private static final double STIFF = 1.5;

    private static final double PRICE = 3; // What a function must add to 2 ln L. Noise gives about 2.
    private static final double RUNNER_UP = 0.05; // Weaker terms wait: the best one's neighbours may replace them.
    private static final int SHORTLIST = 16;
    private static final int MOST_SCREENS = 3;

    private static final int MOST_NEWTON_STEPS = 20;
    private static final int MOST_HALVINGS = 8;
    private static final Form NEWTON = new Form(
            Form.Side.DROP, Form.Side.DROP, Form.Target.VALUE, ForwardProbability.TARGET, ForwardProbability.WEIGHT);

    /**
     * What was learned. ln u itself stays in the shards.
     *
     * @param responses by fold, how the coefficients would change without it
     * @param mismatch by what share a run's first step asks for a steeper u than its later ones do
     */
    public record Fit(Basis basis, double[][] responses, Jackknife mismatch, List<Variable> variables) {}

    private record Offer(Terms.Group group, double gain) {}

    private final Session session;
    private final Pairing folded;
    private final Pairing all;
    private final List<Variable> candidates;
    private Terms terms = Terms.NONE;
    private double[] coefficients = {};
    private double loss;

    StartDensity(Session session, Pairing pairing, List<Variable> candidates) {
        this.candidates = candidates;
        this.session = session;
        folded = pairing.with(Pairing.Rule.FROM_START);
        all = folded.with(folded.folds().merged());
        session.take(new Fill(SERIES, 0));
        session.take(new ForwardProbability(all));
        loss = Likelihood.loss(session.run(new Likelihood(all, false)));
    }

    /** Leaves {@link #SERIES}, as a function of some of the candidates. Tells whether the limit stopped it. */
    boolean growTo(int limit) {
        for (int screen = 0, before = -1;
                screen < MOST_SCREENS && terms.size() > before && terms.size() < limit;
                screen++) {
            before = terms.size();
            grow(shortlist(), limit);
        }
        return terms.size() >= limit;
    }

    /**
     * Whether a CV is like the length of a bond or across an angle. Fresh velocities are a little too hot for an
     * integrator's stiffest modes, which tells their later values from their first, though the starts are in
     * equilibrium along them.
     */
    public static boolean isStiff(Variable cv) {
        return cv.source().warp() == null && cv.low() > 0 && cv.high() < STIFF * cv.low();
    }

    /** 1 / u at the start of each run. The heaviest thousandth share one weight, since the fit is wild out there. */
    public static RunWeights weights(Session session) {
        float[] log = session.run(new AtStarts()).toFloatArray();
        float[] sorted = log.clone();
        Arrays.sort(sorted);
        float least = sorted[sorted.length / 1000];
        return RunWeights.ofLogs(IntStream.range(0, log.length)
                .mapToDouble(run -> -Math.max(least, log[run]))
                .toArray());
    }

    private record AtStarts() implements Pass<FloatArrayList> {
        @Override
        public FloatArrayList sum(Shard shard, Workspace work) {
            float[] values = shard.series(SERIES, work);
            FloatArrayList found = new FloatArrayList();
            Folds.whole(Holdout.NONE).forEachStart(shard.layout(), (fold, from, to, limit) -> found.add(values[from]));
            return found;
        }

        @Override
        public FloatArrayList merge(FloatArrayList earlier, FloatArrayList later) {
            earlier.addAll(later);
            return earlier;
        }
    }

    /** Leaves a rougher {@link #SERIES}, which is enough to tell the runs that climb from those that slide. */
    public static void sketch(Session session, Pairing pairing, List<Variable> candidates) {
        new StartDensity(session, pairing, candidates).growTo(ROUGH_FUNCTIONS);
    }

    /** By what share the barrier that the runs show is higher than that of the {@link RunWeights} in force. */
    static Jackknife tilt(Session session, Pairing pairing) {
        return Likelihood.tilt(session.run(new Likelihood(pairing.with(Pairing.Rule.FROM_START), true)));
    }

    /** Only the runs' last pairs have a say, since what is left of the heat of {@link #isStiff stiff} modes fades. */
    private List<Variable> shortlist() {
        List<Variable> used = terms.variables();
        List<Terms.Group> fresh = Terms.NONE.extensions(
                candidates.stream().filter(variable -> !used.contains(variable)).toList());
        return offers(fresh, all.with(Pairing.Rule.FAR_FROM_START)).stream()
                .filter(offer -> offer.gain > 0)
                .limit(SHORTLIST)
                .map(offer -> offer.group.first())
                .toList();
    }

    /** A group that has once failed to gain is not tried again until the next screen. */
    private void grow(List<Variable> variables, int limit) {
        Set<Terms.Group> failed = new HashSet<>();
        while (terms.size() < limit) {
            List<Terms.Group> open = terms.extensions(variables).stream()
                    .filter(group -> !failed.contains(group))
                    .toList();
            if (fitting(open) < open.size()) {
                List<Offer> offers = offers(open, all);
                offers.stream().filter(offer -> offer.gain <= 0).forEach(offer -> failed.add(offer.group));
                open = offers.stream()
                        .filter(offer -> offer.gain > 0)
                        .map(Offer::group)
                        .toList();
                open = open.subList(0, fitting(open));
            }
            if (open.isEmpty() || !admit(open, failed, limit - terms.size())) {
                break;
            }
        }
        settle(1);
    }

    /** Takes in the best of some groups, if any is worth it. */
    private boolean admit(List<Terms.Group> offered, Set<Terms.Group> failed, int room) {
        Offers offers = offer(offered, all);
        List<Terms.Group> left = new ArrayList<>(offered);
        List<Terms.Group> won = new ArrayList<>();
        for (double least = 0; !left.isEmpty() && new Terms(won).size() < room; ) {
            Terms.Group best = Collections.max(left, Comparator.comparingDouble(offers::gain));
            if (offers.gain(best) <= least) {
                break;
            }
            least = Math.max(least, RUNNER_UP * offers.gain(best));
            left.remove(best);
            won.add(best);
            offers.selection.take(offers.first(best), best.size());
        }
        left.stream().filter(group -> offers.gain(group) <= 0).forEach(failed::add);
        if (!won.isEmpty()) {
            terms = terms.plus(won);
            coefficients = Arrays.copyOf(coefficients, terms.size());
            // Far from the optimum a quadratic says little about what the next group would gain.
            settle(200);
        }
        return !won.isEmpty();
    }

    /** How many of the first groups one pass takes. */
    private static int fitting(List<Terms.Group> groups) {
        int count = 0;
        for (int size = 0; count < groups.size() && size < OFFERED_A_PASS; count++) {
            size += groups.get(count).size();
        }
        return count;
    }

    /** What each group would gain beside the terms so far, best first. */
    private List<Offer> offers(List<Terms.Group> groups, Pairing pairs) {
        List<Offer> offers = new ArrayList<>();
        while (offers.size() < groups.size()) {
            List<Terms.Group> rest = groups.subList(offers.size(), groups.size());
            List<Terms.Group> some = rest.subList(0, fitting(rest));
            Offers tried = offer(some, pairs);
            some.forEach(group -> offers.add(new Offer(group, tried.gain(group))));
        }
        offers.sort(Comparator.comparingDouble(offer -> -offer.gain));
        return offers;
    }

    private Offers offer(List<Terms.Group> offered, Pairing pairs) {
        Basis basis = terms.plus(offered).basis();
        ForwardSelection selection = ForwardSelection.of(
                rows(session.run(new BasisSums(basis, NEWTON, pairs)).total(), basis.size()));
        selection.take(0, terms.size());
        return new Offers(selection, terms.size(), offered);
    }

    /** The quadratic model of the likelihood in some groups, which follow the terms so far. */
    private record Offers(ForwardSelection selection, int own, List<Terms.Group> groups) {
        int first(Terms.Group group) {
            return own + new Terms(groups.subList(0, groups.indexOf(group))).size();
        }

        double gain(Terms.Group group) {
            return selection.gain(first(group), group.size()) - PRICE * group.size();
        }
    }

    /** Newton steps, until one lowers the loss by less than the tolerance. */
    private void settle(double tolerance) {
        double gained = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_NEWTON_STEPS && gained > tolerance && terms.size() > 0; step++) {
            double before = loss;
            move(Elimination.solve(
                    rows(session.run(new BasisSums(terms.basis(), NEWTON, all)).total(), terms.size())));
            gained = before - loss;
        }
    }

    /** Takes as much of a step as lowers the loss. */
    private void move(double[] step) {
        double[] start = coefficients.clone();
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            float[] rounded = new float[start.length];
            double penalty = 0;
            for (int j = 0; j < start.length; j++) {
                rounded[j] = (float) (start[j] + (halvings < MOST_HALVINGS ? Math.scalb(step[j], -halvings) : 0));
                coefficients[j] = rounded[j];
                penalty += PRIOR * coefficients[j] * coefficients[j] / 2;
            }
            session.take(new Evaluate(new Project(List.of(SERIES), terms.basis(), new float[][] {rounded})));
            double tried = Likelihood.loss(session.run(new Likelihood(all, false))) + penalty;
            if (tried <= loss + 0.01 || halvings == MOST_HALVINGS) {
                loss = tried;
                break;
            }
        }
        session.take(new ForwardProbability(all));
    }

    /** A system with the prior added. Its first functions are the terms so far. */
    private double[][] rows(double[] system, int size) {
        double[][] rows = new double[size][];
        for (int a = 0; a < size; a++) {
            rows[a] = Arrays.copyOfRange(system, a * (size + 1), (a + 1) * (size + 1));
            // The sums have the noise of single precision, which a repeated variable would otherwise turn into a step.
            rows[a][a] += PRIOR + 1e-6 * rows[a][a];
            rows[a][size] -= a < coefficients.length ? PRIOR * coefficients[a] : 0;
        }
        return rows;
    }

    Fit result() {
        Basis basis = terms.basis();
        double[][] responses = new double[folded.folds().count()][0];
        if (terms.size() > 0) {
            Systems systems = session.run(new BasisSums(basis, NEWTON, folded));
            double[] total = systems.total();
            Arrays.setAll(responses, fold -> {
                double[] rest = total.clone();
                double[] left = systems.folds()[fold];
                for (int k = 0; k < left.length; k++) {
                    rest[k] -= left[k];
                }
                return Elimination.solve(rows(rest, terms.size()));
            });
        }
        return new Fit(
                basis, responses, Likelihood.mismatch(session.run(new Likelihood(folded, false))), terms.variables());
    }

    /** No model needs ln u. */
    private record Evaluate(Project project) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            project.apply(shard, work);
        }
    }
}
