package io.pfold.cli.job;

import io.pfold.core.analysis.Analysis;
import java.util.Locale;
import java.util.stream.Collectors;

/** The short summary of an analysis, for the terminal. */
public final class AnswerPrinter {
    private static final int TOP_CVS = 3;

    private AnswerPrinter() {}

    public static void print(Console console, Answers answers) {
        Analysis analysis = answers.analysis();
        console.result("Verdict: %s", analysis.verdict().status().key());
        analysis.verdict().reasons().forEach(reason -> console.result("  %s", reason));
        analysis.verdict().advice().forEach(advice -> console.result("  Next: %s", advice));
        RateTable.of(answers).forEach(table -> print(console, table));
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

    private static void print(Console console, RateTable table) {
        console.result("%s", table.heading());
        for (RateTable.Row row : table.rows()) {
            console.result(
                    "  %-21s %s %s%s%s",
                    row.name(),
                    row.value(),
                    row.unit(),
                    row.interval().isEmpty() ? "" : " (" + row.interval() + ")",
                    row.counted().isEmpty() ? "" : "; " + row.counted());
        }
    }
}
