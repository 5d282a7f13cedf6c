package io.pfold.cli.job;

import io.pfold.Estimate;
import io.pfold.Passage;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.Counted;
import io.pfold.core.analysis.Rates;
import io.pfold.core.analysis.Region;
import java.util.Locale;
import java.util.stream.Collectors;

/** The short summary of an analysis, for the terminal. */
public final class AnswerPrinter {
    private static final int TOP_CVS = 3;

    private final Console console;
    private final Answers answers;

    private AnswerPrinter(Console console, Answers answers) {
        this.console = console;
        this.answers = answers;
    }

    public static void print(Console console, Answers answers) {
        Analysis analysis = answers.analysis();
        console.result("Verdict: %s", analysis.verdict().status().key());
        analysis.verdict().reasons().forEach(reason -> console.result("  %s", reason));
        analysis.verdict().advice().forEach(advice -> console.result("  Next: %s", advice));
        if (analysis.rates().linked()) {
            new AnswerPrinter(console, answers).printRates(analysis);
        }
        console.result(
                "CVs that matter most: %s",
                analysis.ranking().entries().stream()
                        .limit(TOP_CVS)
                        .map(entry -> String.format(
                                Locale.ROOT,
                                "%s (%.0f%%)",
                                answers.cv(entry.cv().source().cv()).label(),
                                100 * entry.share()))
                        .collect(Collectors.joining(", ")));
    }

    private void printRates(Analysis analysis) {
        Rates rates = analysis.rates();
        console.result(
                answers.trusted()
                        ? "Rates at lag %d, from %s, with 95%% intervals:"
                        : "Rough figures at lag %d, from %s. A check failed, so do not rely on them:",
                rates.lag(),
                analysis.equilibrium() ? "equilibrium data" : "re-weighted data");
        Counted counted = analysis.counted();
        boolean counts = answers.showsCounts();
        print(
                rates,
                counts ? counted.flux() : Double.NaN,
                counts ? counted.mfptAb() : Double.NaN,
                counts ? counted.mfptBa() : Double.NaN,
                counts ? counted.transitionPathTime() : Double.NaN);
        print("barrier from A", rates.barrier(), "kT", Double.NaN);
        print("barrier from B", rates.barrierBa(), "kT", Double.NaN);
        for (Region ends : answers.between()) {
            console.result("Between q = %s and q = %s:", ends.from(), ends.to());
            print(rates.between(ends.from(), ends.to()), Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    private void print(Passage passage, double flux, double mfptAb, double mfptBa, double pathTime) {
        String unit = answers.timeUnit();
        print("flux", passage.flux(), "per " + unit.replaceAll("(?<=frame|unit)s$", ""), flux);
        print("MFPT A->B", passage.mfptAb(), unit, mfptAb);
        print("MFPT B->A", passage.mfptBa(), unit, mfptBa);
        print("transition path time", passage.transitionPathTime(), unit, pathTime);
    }

    private void print(String name, Estimate estimate, String unit, double counted) {
        String figure = answers.trusted()
                ? Figures.of(estimate.value(), 3) + " " + unit + " (" + Figures.of(estimate.low(), 3) + " to "
                        + Figures.of(estimate.high(), 3) + ")"
                : "about " + Figures.of(estimate.value(), 2) + " " + unit;
        console.result(
                "  %-21s %s%s", name, figure, Double.isNaN(counted) ? "" : "; counted " + Figures.of(counted, 3));
    }
}
