package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Project;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Ranges;
import io.pfold.core.verdict.Findings;
import io.pfold.core.verdict.Findings.Finding;
import io.pfold.core.verdict.Grade;
import io.pfold.core.verdict.Leaps;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Faults after which no time means anything, however well it passes its checks: a bias, or jumps between runs. */
final class FalseDynamics {
    private static final int NAMED = 5;

    /** Leaps spoil the times if they are this share of the transitions. */
    private static final double HARMFUL = 0.05;

    private FalseDynamics() {}

    /** The verdict that replaces all others, if there is one. The slow coordinates must have been learned. */
    static Optional<Findings> check(Session session, Dataset data, int states, Outcome.Builder found) {
        return bias(data)
                .or(() -> data.jumpsAllowed() ? Optional.empty() : leaps(session, data, states, found))
                .map(fault -> new Findings(List.of(fault)));
    }

    private static Optional<Finding> bias(Dataset data) {
        List<String> columns = data.biasColumns();
        return columns.isEmpty()
                ? Optional.empty()
                : Finding.of(
                        Grade.NON_MARKOVIAN,
                        "The dynamics are biased, so no rate is given: the bias varies in " + String.join(", ", columns)
                                + ".",
                        "Start unbiased runs from its frames: SeedPicker.withBias() writes them with their weights. If the bias is part of the model, as a wall can be, add withBiasInModel().");
    }

    private static Optional<Finding> leaps(Session session, Dataset data, int states, Outcome.Builder found) {
        String slowest = LearnedCoordinates.SLOW.get(0);
        if (session.steps().stream()
                .noneMatch(step -> step instanceof Project made && made.series().contains(slowest))) {
            return Optional.empty();
        }
        Variable coordinate = session.run(new Ranges(List.of(Source.series(slowest)), Folds.whole(Holdout.NONE), false))
                .get(0);
        Leaps leaps = coordinate.varies() ? Leaps.find(session, coordinate) : new Leaps(List.of(), 0);
        if (leaps.steps().isEmpty()) {
            return Optional.empty();
        }
        String evidence = "The trajectories jump" + (leaps.period() > 0 ? " every " + leaps.period() + " frames" : "")
                + " in a way that the dynamics cannot, as where replicas were swapped or runs were glued together. The longest jumps end at "
                + leaps.steps().stream()
                        .limit(NAMED)
                        .map(leap -> data.describeFrame(leap.trajectory(), leap.frame()))
                        .collect(Collectors.joining("; "))
                + ".";
        long transitions =
                session.run(new CountTransitions(Holdout.NONE, states)).total();
        if (leaps.period() == 0 && leaps.steps().size() < HARMFUL * (double) transitions) {
            found.warn(evidence + " They are too few to matter beside the transitions.");
            return Optional.empty();
        }
        return Finding.of(
                Grade.NON_MARKOVIAN,
                evidence + " No rate is given.",
                "Give each unbroken run as a trajectory of its own, with withTrajectoryColumn() or an axis of the array. Name any angle with withPeriodic(). If the jumps are real, add withJumpsAllowed().");
    }
}
