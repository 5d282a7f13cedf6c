package io.pfold.core.flow;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.kinetics.verdict.JumpDetector;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Grade;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Faults after which no time means anything, however well it passes its checks: a bias, or jumps between runs. */
final class FalseDynamics {
    private static final int NAMED = 5;

    /** Jumps spoil the times if they are this share of the transitions. */
    private static final double HARMFUL = 0.05;

    private FalseDynamics() {}

    /** The verdict that replaces all others, if there is one. The slow coordinates must have been learned. */
    static Optional<Findings> check(Session session, Dataset data, int states, Outcome.Builder found) {
        return (found.undoesABias() ? Optional.<Finding>empty() : bias(data))
                .or(() -> data.jumpsAllowed() ? Optional.empty() : jumps(session, data, states, found))
                .map(fault -> new Findings(List.of(fault), ""));
    }

    private static Optional<Finding> bias(Dataset data) {
        List<String> columns = data.biasColumns();
        return columns.isEmpty()
                ? Optional.empty()
                : Finding.of(
                        Check.BIAS,
                        Grade.NON_MARKOVIAN,
                        "The dynamics are biased, so no rate is given: the bias varies in " + String.join(", ", columns)
                                + ".",
                        Remedy.of("Add ", Control.BIAS, ", and pfold undoes the bias."),
                        Remedy.of(
                                "Or start unbiased runs from its frames: ",
                                Control.BIASED_SEEDS,
                                " writes them with their weights."),
                        Remedy.of(
                                "If a bias is part of the model, as a wall can be, add ",
                                Control.BIAS_IN_MODEL,
                                "; one that is there to sample must be named, with withBiasInModel(COLUMN)."));
    }

    private static Optional<Finding> jumps(Session session, Dataset data, int states, Outcome.Builder found) {
        String slowest = LearnedCoordinates.SLOW.get(0);
        if (session.index().coordinates().stream().noneMatch(names -> names.contains(slowest))) {
            return Optional.empty();
        }
        Variable coordinate = session.run(new Ranges(List.of(Source.series(slowest)), Folds.whole(Holdout.NONE), false))
                .get(0);
        JumpDetector jumps =
                coordinate.varies() ? JumpDetector.find(session, coordinate) : new JumpDetector(List.of(), 0);
        if (jumps.steps().isEmpty()) {
            return Optional.empty();
        }
        String evidence = "The trajectories jump" + (jumps.period() > 0 ? " every " + jumps.period() + " frames" : "")
                + " in a way that the dynamics cannot, as where replicas were swapped or runs were glued together. The longest jumps end at "
                + jumps.steps().stream()
                        .limit(NAMED)
                        .map(jump -> data.describe().frame(jump.trajectory(), jump.frame()))
                        .collect(Collectors.joining("; "))
                + ".";
        long transitions =
                session.run(new CountTransitions(Holdout.NONE, states)).total();
        if (jumps.period() == 0 && jumps.steps().size() < HARMFUL * (double) transitions) {
            found.warn(evidence + " They are too few to matter beside the transitions.");
            return Optional.empty();
        }
        return Finding.of(
                Check.JUMPS,
                Grade.NON_MARKOVIAN,
                evidence + " No rate is given.",
                Remedy.of(
                        "Give each unbroken run as a trajectory of its own, with ",
                        Control.TRAJECTORY_COLUMN,
                        " or an axis of the array."),
                Remedy.of("Name any angle with ", Control.PERIODIC, "."),
                Remedy.of("If the jumps are real, add ", Control.JUMPS_ALLOWED, "."));
    }
}
