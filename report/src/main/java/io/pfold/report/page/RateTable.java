package io.pfold.report.page;

import io.pfold.Estimate;
import io.pfold.report.file.JsonFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Rates in the words that the terminal and the report share. */
public record RateTable(String heading, List<Row> rows) {
    /**
     * One figure. After a failed check it is rounded further and has no interval, which would lend it credit.
     *
     * @param interval empty if there is none
     * @param counted what counting gives; empty if that means nothing
     */
    public record Row(String name, String value, String unit, String interval, String counted) {
        static Row of(boolean sure, String name, Estimate estimate, String unit, double counted) {
            return new Row(
                    name,
                    sure ? Figures.of(estimate.value(), 3) : "about " + Figures.of(estimate.value(), 2),
                    unit,
                    sure ? Figures.of(estimate.low(), 3) + " to " + Figures.of(estimate.high(), 3) : "",
                    Double.isNaN(counted) ? "" : "counted " + Figures.of(counted, 3));
        }
    }

    /**
     * The rates between A and B, then between each pair of values of q; only passage times if the data hold no
     * equilibrium.
     */
    public static List<RateTable> ofCommittor(Answers answers) {
        JsonFile summary = answers.summary();
        if (!answers.linked()) {
            return ofPassages(answers);
        }
        String heading = String.format(
                Locale.ROOT,
                answers.trusted()
                        ? "Rates at lag %d, from %s, with 95%% intervals:"
                        : "Rough figures at lag %d, from %s. A check failed, so do not rely on them:",
                summary.integer("lag"),
                summary.flag("equilibrium") ? "equilibrium data" : "re-weighted data");
        List<Row> rows = new ArrayList<>(rows(answers, summary));
        rows.add(row(answers, summary, "barrier from A", "barrier", "kT"));
        rows.add(row(answers, summary, "barrier from B", "barrier_ba", "kT"));
        List<RateTable> tables = new ArrayList<>(List.of(new RateTable(heading, rows)));
        for (JsonFile ends : summary.objects("between")) {
            tables.add(new RateTable(
                    "Between q = " + ends.number("from") + " and q = " + ends.number("to") + ":", rows(answers, ends)));
        }
        return tables;
    }

    /** The times that runs hold without an equilibrium, beside that from an ensemble's own flux. */
    private static List<RateTable> ofPassages(Answers answers) {
        JsonFile summary = answers.summary();
        List<Row> rows = new ArrayList<>();
        for (String way : List.of("AB", "BA")) {
            String key = "mfpt_" + way.toLowerCase(Locale.ROOT);
            if (Double.isFinite(summary.estimate(key).value())) {
                rows.add(
                        row(answers, summary, "MFPT " + way.charAt(0) + "->" + way.charAt(1), key, answers.timeUnit()));
            }
        }
        if (!rows.isEmpty() && summary.has("recycled")) {
            JsonFile own = summary.object("recycled");
            rows.add(Row.of(
                    own.flag("steady"), "by its recycled flux", own.estimate("mfpt"), answers.timeUnit(), Double.NaN));
        }
        return rows.isEmpty()
                ? List.of()
                : List.of(new RateTable(
                        answers.trusted()
                                ? "Passage times, with 95% intervals:"
                                : "Rough passage times. A check failed, so do not rely on them:",
                        rows));
    }

    /** The mean passage time; nothing if it is not known. */
    public static List<RateTable> ofMfpt(Answers answers) {
        String heading = answers.trusted()
                ? "Over the frames outside A, with a 95% interval:"
                : "Over the frames outside A. A check failed, so do not rely on it:";
        return Double.isFinite(answers.summary().estimate("mfpt_mean").value())
                ? List.of(new RateTable(
                        heading,
                        List.of(row(answers, answers.summary(), "mean time to A", "mfpt_mean", answers.timeUnit()))))
                : List.of();
    }

    private static List<Row> rows(Answers answers, JsonFile passage) {
        return List.of(
                row(answers, passage, "flux", "flux", answers.rateUnit()),
                row(answers, passage, "MFPT A->B", "mfpt_ab", answers.timeUnit()),
                row(answers, passage, "MFPT B->A", "mfpt_ba", answers.timeUnit()),
                row(answers, passage, "transition path time", "transition_path_time", answers.timeUnit()));
    }

    private static Row row(Answers answers, JsonFile passage, String name, String key, String unit) {
        double counted = passage.has("counted") ? passage.object("counted").number(key) : Double.NaN;
        return Row.of(answers.trusted(), name, passage.estimate(key), unit, counted);
    }
}
