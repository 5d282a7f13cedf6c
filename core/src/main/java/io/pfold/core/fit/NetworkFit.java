package io.pfold.core.fit;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Pairing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Fits the chance of reaching each state next: a committor from all the other states to that one. The fits share the
 * scaling of the CVs and the sums behind their slow combinations. It reads {@link #LABEL}, and leaves that in {@link
 * Series#STATE}.
 *
 * @param chances the series of each state, which add up to 1
 * @param flanks for each state, the combination of CVs that follows its chance best
 * @param steps for each state that was fitted, those up to the end of its fit; of two states, only the second is
 * @param slow other coordinates along which the weights may vary
 */
public record NetworkFit(
        List<String> chances,
        List<Variable> flanks,
        List<List<Step>> steps,
        List<Variable> slow,
        CvSampler sampler,
        int iterations,
        boolean converged) {
    /** Each frame's state, numbered from 1, or 0. */
    public static final String LABEL = "label";

    private static final int SPARE_COORDINATES = 6; // More miss fewer processes, and widen each fit.

    public static NetworkFit run(Session session, FitSettings settings, int states, Consumer<Stage> listener) {
        Pairing pairing = Problem.committor(settings, session.extent()).pairing();
        CvSampler sampler = new CvSampler(session, pairing.folds(), settings.seed());
        LearnedCoordinates learned = new LearnedCoordinates(session, pairing, settings.basis());
        session.take(new Single(1));
        Preconditions.check(session, settings);
        List<List<Variable>> blocks = sampler.deal(1, AutoRecipe.MOST_CVS_A_ROUND);
        List<String> names = Series.numbered("pool", states + SPARE_COORDINATES);
        for (int sweep = 0; sweep < Math.min(2, blocks.size()); sweep++) {
            learned.learnSlow(names, blocks);
        }
        List<Variable> pool = learned.scaled(names, false);
        // One block costs no more than the pool, and of very many CVs each state needs its own.
        boolean shares = states > 2 && blocks.size() > 1 && sampler.size() <= AutoRecipe.MOST_CVS_A_ROUND;
        List<String> chances = Series.numbered("chance", states);
        List<Variable> flanks = new ArrayList<>();
        List<FitOutcome> fits = new ArrayList<>();
        List<List<Step>> steps = new ArrayList<>();
        for (int state = states == 2 ? 2 : 1; state <= states; state++) {
            session.take(new Single(state));
            fits.add(Fitter.run(
                    session,
                    settings,
                    listener,
                    solver -> new AutoRecipe(solver, sampler, settings.envelope(), shares ? pool : List.of())));
            steps.add(session.steps());
            session.take(new Copy(chances.get(state - 1), Series.R));
            learned.learnGuided(
                    CvSampler.inBlocks(sampler.likeliest(AutoRecipe.MOST_CVS_A_ROUND)), Variable.unit(Series.R));
            Variable flank = learned.all().stream().findFirst().orElse(Variable.unit(Series.R));
            session.take(new Copy("flank" + state, flank.source().series()));
            flanks.add(new Variable(Source.series("flank" + state), flank.low(), flank.high()));
        }
        session.take(new Normalise(chances));
        session.take(new Copy(Series.STATE, LABEL));
        List<Variable> slow = new ArrayList<>(pool.subList(0, Math.min(pool.size(), states + 1)));
        slow.addAll(sampler.few());
        return new NetworkFit(
                chances,
                states == 2 ? List.of(flanks.get(0), flanks.get(0)) : flanks,
                steps,
                slow,
                sampler,
                fits.stream().mapToInt(FitOutcome::iterations).max().orElse(0),
                fits.stream().allMatch(FitOutcome::converged));
    }

    /** Calls one state B, and all the others A. */
    private record Single(int state) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] label = shard.series(LABEL, work);
            float[] two = work.borrow(shard.frames());
            for (int t = 0; t < shard.frames(); t++) {
                two[t] = label[t] == state ? Series.B : Math.min(label[t], Series.A);
            }
            shard.put(Series.STATE, two);
        }
    }

    /** Of two states, only the second was fitted. */
    private record Normalise(List<String> chances) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            if (chances.size() == 2) {
                float[] second = shard.series(chances.get(1), work);
                float[] first = work.borrow(shard.frames());
                for (int t = 0; t < shard.frames(); t++) {
                    first[t] = 1 - second[t];
                }
                shard.put(chances.get(0), first);
                return;
            }
            float[][] q = shard.series(chances, work);
            for (int t = 0; t < shard.frames(); t++) {
                float sum = 0;
                for (float[] chance : q) {
                    sum += chance[t];
                }
                for (float[] chance : q) {
                    chance[t] = sum > 0 ? chance[t] / sum : 1f / q.length;
                }
            }
            for (int k = 0; k < q.length; k++) {
                shard.put(chances.get(k), q[k]);
            }
        }
    }
}
