package io.pfold.report.page;

import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Rates in the words that the terminal and the report share. */
public record RateTable(String heading, List<Row> rows) {
    /**
     * One figure. After a failed check it is rounded further and has no interval, which would lend it credit.
     *
     * @param interval empty if there is none
     * @param counted what counting gives; empty if that means nothing
     */
    public record Row(String name, String value, String unit, String interval, String counted) {
        static Row of(boolean sure, String name, Interval estimate, String unit, double counted) {
            String count = Double.isNaN(counted) ? "" : "counted " + Figures.of(counted, 3);
            // An energy or a share has no ratio of ends.
            if (Double.isFinite(estimate.value()) && !estimate.isResult() && !unit.isEmpty() && !unit.equals("kT")) {
                return new Row(name, Figures.NO_RESULT, "", "", count);
            }
            return new Row(
                    name,
                    sure ? Figures.of(estimate.value(), 3) : "about " + Figures.of(estimate.value(), 2),
                    unit,
                    sure ? Figures.of(estimate.low(), 3) + " to " + Figures.of(estimate.high(), 3) : "",
                    count);
        }
    }

    /**
     * The rates between A and B, then between each pair of values of q; only passage times if the data hold no
     * equilibrium.
     */
    public static List<RateTable> ofCommittor(Answers answers) {
        Results.Committor summary = answers.committor();
        if (!answers.linked()) {
            return ofPassages(answers);
        }
        String heading = String.format(
                Locale.ROOT,
                answers.trusted()
                        ? "Rates at lag %d, from %s, with 95%% intervals:"
                        : "Rough figures at lag %d, from %s. A check failed, so do not rely on them:",
                summary.lag(),
                summary.bias().isPresent()
                        ? "a biased run"
                        : summary.equilibrium() ? "equilibrium data" : "re-weighted data");
        List<Row> rows = new ArrayList<>(rows(answers, summary.passage(), summary.counted()));
        rows.add(row(answers, "barrier from A", summary.barrier(), "kT"));
        rows.add(row(answers, "barrier from B", summary.barrierBa(), "kT"));
        List<RateTable> tables = new ArrayList<>(List.of(new RateTable(heading, rows)));
        for (Results.Between ends : summary.between()) {
            tables.add(new RateTable(
                    "Between q = " + ends.from() + " and q = " + ends.to() + ":", rows(answers, ends.passage(), null)));
        }
        return tables;
    }

    /** The times that runs hold without an equilibrium, beside that from an ensemble's own flux. */
    private static List<RateTable> ofPassages(Answers answers) {
        Results.Committor summary = answers.committor();
        List<Row> rows = new ArrayList<>();
        if (Double.isFinite(summary.passage().mfptAb().value())) {
            rows.add(row(answers, "MFPT A->B", summary.passage().mfptAb(), answers.timeUnit()));
        }
        if (Double.isFinite(summary.passage().mfptBa().value())) {
            rows.add(row(answers, "MFPT B->A", summary.passage().mfptBa(), answers.timeUnit()));
        }
        summary.recycled()
                .filter(own -> !rows.isEmpty())
                .ifPresent(own -> rows.add(
                        Row.of(own.steady(), "by its recycled flux", own.mfpt(), answers.timeUnit(), Double.NaN)));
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
        Interval mean = answers.results(Results.Mfpt.class).mfptMean();
        return Double.isFinite(mean.value())
                ? List.of(new RateTable(heading, List.of(row(answers, "mean time to A", mean, answers.timeUnit()))))
                : List.of();
    }

    private static List<Row> rows(Answers answers, Results.Passage passage, Results.@Nullable Counted counted) {
        Results.Counted count =
                counted != null ? counted : new Results.Counted(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        boolean sure = answers.trusted();
        return List.of(
                Row.of(sure, "flux", passage.flux(), answers.rateUnit(), count.flux()),
                Row.of(sure, "MFPT A->B", passage.mfptAb(), answers.timeUnit(), count.mfptAb()),
                Row.of(sure, "MFPT B->A", passage.mfptBa(), answers.timeUnit(), count.mfptBa()),
                Row.of(
                        sure,
                        "transition path time",
                        passage.transitionPathTime(),
                        answers.timeUnit(),
                        count.transitionPathTime()));
    }

    private static Row row(Answers answers, String name, Interval estimate, String unit) {
        return Row.of(answers.trusted(), name, estimate, unit, Double.NaN);
    }
}
