package io.pfold.report.page;

import io.pfold.Result;
import io.pfold.advice.Check;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Phrasing;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A result's summary and the columns of its plots, as the report and the terminal read them. */
public record Answers(Summary summary, Phrasing phrasing, Map<String, double[]> columns, String dataInWords) {
    public static Answers of(Result result, Phrasing phrasing) {
        Map<String, double[]> columns = new HashMap<>(result.diagnostics());
        columns.putAll(result.profiles());
        return new Answers(
                Summary.behind(result.summary()),
                phrasing,
                columns,
                result.data().toString());
    }

    public <T extends Results> T results(Class<T> kind) {
        return summary.results(kind).orElseThrow();
    }

    public Results.Committor committor() {
        return results(Results.Committor.class);
    }

    public String status() {
        return findings().status().key();
    }

    public List<String> reasons() {
        return phrasing.reasons(findings());
    }

    public List<String> advice() {
        return phrasing.advice(findings());
    }

    public boolean trusted() {
        return findings().status() == Grade.GOOD;
    }

    /** Whether the weights are sound. Under a bias they need no assumption about the dynamics. */
    public boolean equilibriumHolds() {
        return trusted()
                || (committor().bias().isPresent()
                        && !findings().failed().contains(Check.BIAS_DRIFT)
                        && !findings().failed().contains(Check.WEIGHTS));
    }

    /** The verdict in a few words. */
    public String headline() {
        if (trusted()) {
            return "good";
        }
        return switch (findings().faults().get(0).check()) {
            case BIAS -> "the run is biased";
            case BIAS_DRIFT -> "the run is biased, and its bias still changes";
            case BIAS_STEP, DIFFUSION -> "the run is biased, and its rate cannot be recovered";
            case JUMPS -> "the trajectories jump";
            case WEIGHTS -> "the weights are in doubt";
            default ->
                switch (findings().status()) {
                    case DISCONNECTED -> "the data do not link the states";
                    case OVERFITTED -> "the fit follows noise";
                    case NON_MARKOVIAN -> "the motion has a memory";
                    case SUBOPTIMAL -> "the CVs miss part of the process";
                    default -> "more data are needed";
                };
        };
    }

    /** Whether a committor has rates. */
    public boolean linked() {
        return !committor().fluxByLag().isEmpty();
    }

    public Optional<String> samplingAdvice() {
        return summary.results(Results.Committor.class)
                .map(Results.Committor::sampling)
                .map(best -> "For more data, runs that last " + Figures.of(best.runLength(), 2) + " " + timeUnit()
                        + " and are saved " + Math.round(1 + best.runLength() / best.interval())
                        + " times would serve best: the number of starts is what counts.");
    }

    public double[] column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    public String timeUnit() {
        return summary.header().timeUnit().isEmpty()
                ? "time units"
                : summary.header().timeUnit();
    }

    public String rateUnit() {
        return "per " + timeUnit().replaceAll("(?<=frame|unit)s$", "");
    }

    public static String place(Summary.Place place) {
        long trajectory = place.trajectory();
        return (place.file() == null
                        ? "trajectory " + trajectory
                        : place.file() + (trajectory > 0 ? ", trajectory " + trajectory : ""))
                + place.frame()
                        .map(frame -> ", frame " + frame + " (counting from 0)")
                        .orElse("");
    }

    private Findings findings() {
        return summary.verdict().orElseThrow().findings();
    }
}
