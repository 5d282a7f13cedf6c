package io.pfold.cli.job;

import io.pfold.Estimate;
import io.pfold.Passage;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.Counted;
import io.pfold.core.analysis.Rates;
import io.pfold.core.analysis.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Rates in the words that the terminal and the report share. */
record RateTable(String heading, List<Row> rows) {
    /**
     * One figure. After a failed check it is rounded further and has no interval, which would lend it credit.
     *
     * @param interval empty if there is none
     * @param counted what counting gives; empty if that means nothing
     */
    record Row(String name, String value, String unit, String interval, String counted) {
        static Row of(Answers answers, String name, Estimate estimate, String unit, double counted) {
            return of(answers.trusted(), name, estimate, unit, counted);
        }

        static Row of(boolean sure, String name, Estimate estimate, String unit, double counted) {
            return new Row(
                    name,
                    sure ? Figures.of(estimate.value(), 3) : "about " + Figures.of(estimate.value(), 2),
                    unit,
                    sure ? Figures.of(estimate.low(), 3) + " to " + Figures.of(estimate.high(), 3) : "",
                    Double.isNaN(counted) ? "" : "counted " + Figures.of(counted, 3));
        }
    }

    /** The rates between A and B, then between each pair of values of q; none if the data do not link the states. */
    static List<RateTable> of(Answers answers) {
        Analysis analysis = answers.analysis();
        Rates rates = analysis.rates();
        if (!rates.linked()) {
            return List.of();
        }
        String heading = String.format(
                Locale.ROOT,
                answers.trusted()
                        ? "Rates at lag %d, from %s, with 95%% intervals:"
                        : "Rough figures at lag %d, from %s. A check failed, so do not rely on them:",
                rates.lag(),
                analysis.equilibrium() ? "equilibrium data" : "re-weighted data");
        List<Row> rows = new ArrayList<>(rows(answers, rates, answers.showsCounts()));
        rows.add(Row.of(answers, "barrier from A", rates.barrier(), "kT", Double.NaN));
        rows.add(Row.of(answers, "barrier from B", rates.barrierBa(), "kT", Double.NaN));
        List<RateTable> tables = new ArrayList<>(List.of(new RateTable(heading, rows)));
        for (Region ends : answers.between()) {
            tables.add(new RateTable(
                    "Between q = " + ends.from() + " and q = " + ends.to() + ":",
                    rows(answers, rates.between(ends.from(), ends.to()), false)));
        }
        return tables;
    }

    private static List<Row> rows(Answers answers, Passage passage, boolean counts) {
        Counted counted = answers.analysis().counted();
        String unit = answers.timeUnit();
        return List.of(
                Row.of(answers, "flux", passage.flux(), answers.rateUnit(), counts ? counted.flux() : Double.NaN),
                Row.of(answers, "MFPT A->B", passage.mfptAb(), unit, counts ? counted.mfptAb() : Double.NaN),
                Row.of(answers, "MFPT B->A", passage.mfptBa(), unit, counts ? counted.mfptBa() : Double.NaN),
                Row.of(
                        answers,
                        "transition path time",
                        passage.transitionPathTime(),
                        unit,
                        counts ? counted.transitionPathTime() : Double.NaN));
    }
}
