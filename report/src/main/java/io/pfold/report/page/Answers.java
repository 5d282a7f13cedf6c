package io.pfold.report.page;

import io.pfold.Result;
import io.pfold.Verdict;
import io.pfold.report.file.JsonFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A result that has a verdict, in the user's words and units. */
public record Answers(JsonFile summary, Map<String, double[]> columns, String dataInWords) {
    /** The wording turns the library's advice into that of its client. */
    public static Answers of(Result result, UnaryOperator<String> wording) {
        Map<String, double[]> columns = new HashMap<>(result.diagnostics());
        columns.putAll(result.profiles());
        return new Answers(
                JsonFile.of(reworded(result.summary(), wording)),
                columns,
                result.data().toString());
    }

    /** A summary with its advice and warnings in the client's words. */
    public static Map<String, @Nullable Object> reworded(
            Map<String, @Nullable Object> summary, UnaryOperator<String> wording) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>(summary);
        JsonFile json = JsonFile.of(summary);
        copy.put(
                "warnings",
                json.list("warnings", String.class).stream().map(wording).toList());
        if (json.has("verdict")) {
            Map<Object, @Nullable Object> verdict =
                    new LinkedHashMap<>(json.object("verdict").members());
            for (String key : List.of("reasons", "advice")) {
                verdict.put(
                        key,
                        json.object("verdict").list(key, String.class).stream()
                                .map(wording)
                                .toList());
            }
            copy.put("verdict", verdict);
        }
        return copy;
    }

    public String status() {
        return summary.object("verdict").text("status");
    }

    public List<String> reasons() {
        return summary.object("verdict").list("reasons", String.class);
    }

    public List<String> advice() {
        return summary.object("verdict").list("advice", String.class);
    }

    /** Whether every check passed. Otherwise no rate may be shown as if it were sure. */
    public boolean trusted() {
        return status().equals(Verdict.Status.GOOD.key());
    }

    /** Whether a committor's data link the states. */
    public boolean linked() {
        return !summary.objects("flux_by_lag").isEmpty();
    }

    /** What length of run and what saving interval would serve best, if the data show it. */
    public Optional<String> samplingAdvice() {
        return Optional.of(summary)
                .filter(json -> json.has("sampling"))
                .map(json -> json.object("sampling"))
                .map(best -> "For more data, runs of " + Figures.of(best.number("run_length"), 2) + " " + timeUnit()
                        + " that are saved every " + Figures.of(best.number("interval"), 2) + " " + timeUnit()
                        + " would serve best: the number of starts is what counts.");
    }

    /** A profile or a diagnostic. */
    public double[] column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    /** The name of the unit of time. */
    public String timeUnit() {
        return summary.text("time_unit").isEmpty() ? "time units" : summary.text("time_unit");
    }

    /** The name of its inverse. */
    public String rateUnit() {
        return "per " + timeUnit().replaceAll("(?<=frame|unit)s$", "");
    }

    /** A frame, as a summary gives it, in words. */
    public static String place(JsonFile frame) {
        return trajectory(frame) + ", frame " + frame.integer("frame") + " (counting from 0)";
    }

    public static String trajectory(JsonFile place) {
        long trajectory = place.integer("trajectory");
        return !place.has("file")
                ? "trajectory " + trajectory
                : place.text("file") + (trajectory > 0 ? ", trajectory " + trajectory : "");
    }
}
