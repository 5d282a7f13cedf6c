package io.pfold.core.fit;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Delay;
import io.pfold.core.engine.step.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows each round of the default recipe with steps on the past: r and the CVs as they were 1, 2, 4, … frames
 * earlier. Where the CVs hide part of the state, their past tells something of it.
 */
final class HistoryRecipe implements Recipe {
    private static final String PAST = "past";

    private static final int LEARNED_USED = 2; // More remembers more, and costs a step for each delay.
    private static final int MOST_CVS_A_DELAY = 50; // More needs fewer rounds, each of them dearer.
    private static final int DEGREE = 6; // Higher resolves more, and overfits sooner.
    private static final double LEAST_ROUND_GAIN = 3e-3; // Lower is more exact, and takes more rounds.

    private final StepSolver solver;
    private final CvSampler sampler;
    private final AutoRecipe present;
    private final int[] delays;

    HistoryRecipe(StepSolver solver, CvSampler sampler, AutoRecipe present, int longest) {
        this.solver = solver;
        this.sampler = sampler;
        this.present = present;
        delays = IntStream.concat(IntStream.iterate(1, d -> d < longest, d -> 2 * d), IntStream.of(longest))
                .toArray();
    }

    @Override
    public int limit() {
        return present.limit();
    }

    @Override
    public int scoreEvery() {
        return present.scoreEvery();
    }

    @Override
    public boolean iterate(int round, double score) {
        boolean settled = present.iterate(round, score);
        List<Variable> coordinates = coordinates();
        double gain = 0;
        for (int k = 0; k < delays.length; k++) {
            gain += deepen(coordinates, delays[k]);
            if (sampler.size() > CvSampler.FEW) {
                for (List<Variable> block : sampler.deal(round * delays.length + k, MOST_CVS_A_DELAY)) {
                    gain += present.offer(Bases.wide(solver.newBasis(), solver.self(), delay(block, delays[k]), 1, 3));
                }
            }
        }
        return settled && gain <= LEAST_ROUND_GAIN * solver.score();
    }

    private double deepen(List<Variable> coordinates, int frames) {
        List<Variable> now = new ArrayList<>(coordinates);
        now.add(solver.self());
        List<Variable> past = delay(now, frames);
        double gain = 0;
        for (Variable earlier : past) {
            gain += present.offer(Bases.deep(solver.newBasis(), solver.self(), earlier, DEGREE));
        }
        for (int k = 0; k < coordinates.size(); k++) {
            gain += present.offer(
                    Bases.surface(solver.newBasis(), solver.self(), coordinates.get(k), past.get(k), DEGREE));
        }
        return gain;
    }

    private List<Variable> coordinates() {
        if (sampler.size() <= CvSampler.FEW) {
            return sampler.scales()
                    .stabilised(IntStream.range(0, sampler.size()).toArray());
        }
        Problem problem = solver.problem();
        return new LearnedCoordinates(solver.session(), problem.pairing(), problem.family())
                .scaled(LearnedCoordinates.SLOW, false).stream()
                        .limit(LEARNED_USED)
                        .toList();
    }

    /** The series are reused from call to call, so memory does not grow with the number of delays. */
    private List<Variable> delay(List<Variable> variables, int frames) {
        List<String> names = new ArrayList<>();
        List<Variable> past = new ArrayList<>();
        for (Variable variable : variables) {
            String name = PAST + (names.size() + 1);
            names.add(name);
            past.add(new Variable(Source.series(name), variable.low(), variable.high()));
        }
        solver.session()
                .take(new Delay(names, variables.stream().map(Variable::source).toList(), frames));
        return past;
    }
}
