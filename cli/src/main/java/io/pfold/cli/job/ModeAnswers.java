package io.pfold.cli.job;

import io.pfold.Estimate;
import io.pfold.Verdict;
import io.pfold.cli.output.JsonObject;
import io.pfold.core.analysis.Ranking;
import io.pfold.core.input.Origins;
import io.pfold.core.modes.Basins;
import io.pfold.core.modes.Eigenvalue;
import io.pfold.core.modes.ModeAnalysis;
import io.pfold.core.modes.ModeFit;
import io.pfold.core.modes.Relaxation;
import io.pfold.spi.Cv;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Slow modes in the user's words and units, for summary.json and the terminal. */
public record ModeAnswers(ModeAnalysis analysis, Dataset data) {
    private static final int TOP_CVS = 3;

    public boolean trusted() {
        return analysis.verdict().status() == Verdict.Status.GOOD;
    }

    public List<Estimate> timescales() {
        return analysis.timescales(data.timeStep().value());
    }

    public Cv cv(Ranking.Entry entry) {
        return data.cv(entry.cv().source().cv());
    }

    public String describeFrame(long frame) {
        return data.origins().ofFrame(frame).describe(data.input().plan().files());
    }

    /** Adds the keys of summary.json. */
    JsonObject describe(JsonObject summary) {
        ModeFit.Outcome outcome = analysis.outcome();
        summary.put("iterations", outcome.iterations())
                .put("converged", outcome.converged())
                .put(
                        "timescales",
                        timescales().stream().map(AnswerSummary::estimate).toList());
        AnswerSummary.verdict(analysis.verdict(), outcome.trapped(), data, summary);
        return summary.put("states", describe(analysis.states()))
                .put("basins", describe(analysis.basins()))
                .put(
                        "modes",
                        IntStream.range(0, analysis.modes().size())
                                .mapToObj(this::describe)
                                .toList());
    }

    void print(Console console) {
        AnswerPrinter.printVerdict(console, analysis.verdict());
        console.result("Relaxation times, with 95%% intervals, and the CVs that matter most:");
        for (int k = 0; k < analysis.modes().size(); k++) {
            Estimate time = timescales().get(k);
            console.result(
                    "  mode %d: %s %s (%s to %s); %s",
                    k + 1,
                    Figures.of(time.value(), 3),
                    data.timeUnit(),
                    Figures.of(time.low(), 3),
                    Figures.of(time.high(), 3),
                    analysis.modes().get(k).ranking().entries().stream()
                            .limit(TOP_CVS)
                            .map(entry -> cv(entry).label())
                            .collect(Collectors.joining(", ")));
        }
        List<Basins.Basin> states = analysis.states().list();
        console.result(
                states.isEmpty()
                        ? "Mode 1 does not have two basins, so no states are suggested."
                        : "Suggested states:");
        for (int k = 0; k < states.size(); k++) {
            console.result(
                    "  %c: %,d frames, such as %s",
                    'A' + k, states.get(k).frames(), describeFrame(states.get(k).representative()));
        }
    }

    private JsonObject describe(int number) {
        ModeAnalysis.Mode mode = analysis.modes().get(number);
        List<Eigenvalue> eigenvalues = analysis.outcome().eigenvalues();
        Eigenvalue own = number < eigenvalues.size() ? eigenvalues.get(number) : new Eigenvalue(Double.NaN, Double.NaN);
        List<Relaxation.Rung> rungs = analysis.linked() ? mode.relaxation().rungs() : List.of();
        return new JsonObject()
                .put("lag", mode.relaxation().plateau().lag())
                .put("eigenvalue", new JsonObject().put("real", own.real()).put("imaginary", own.imaginary()))
                .put(
                        "time_by_lag",
                        rungs.stream()
                                .map(rung -> AnswerSummary.estimate(rung.logTime()
                                                .exponential(data.timeStep().value()))
                                        .put("lag", rung.lag()))
                                .toList())
                .put("ranking", AnswerSummary.ranking(mode.ranking(), data));
    }

    private List<JsonObject> describe(Basins basins) {
        return basins.list().stream()
                .map(basin -> {
                    Origins.Origin origin = data.origins().ofFrame(basin.representative());
                    return new JsonObject()
                            .put("centre", basin.centre())
                            .put("population", basin.population())
                            .put("frames", basin.frames())
                            .put(
                                    "representative",
                                    AnswerSummary.trajectory(data, origin).put("frame", origin.frame()));
                })
                .toList();
    }
}
