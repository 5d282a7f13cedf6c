package io.pfold.cli.job;

import io.pfold.Verdict;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.Ranking;
import java.util.Locale;
import java.util.stream.Collectors;

/** The short summary of an analysis, for the terminal. */
public final class AnswerPrinter {
    private static final int TOP_CVS = 3;

    private AnswerPrinter() {}

    public static void print(Console console, Answers answers) {
        Analysis analysis = answers.analysis();
        printVerdict(console, analysis.verdict());
        RateTable.of(answers).forEach(table -> print(console, table));
        printRanking(console, analysis.ranking(), answers.data());
    }

    static void printVerdict(Console console, Verdict verdict) {
        console.result("Verdict: %s", verdict.status().key());
        verdict.reasons().forEach(reason -> console.result("  %s", reason));
        verdict.advice().forEach(advice -> console.result("  Next: %s", advice));
    }

    static void printRanking(Console console, Ranking ranking, Dataset data) {
        console.result(
                "CVs that matter most: %s",
                ranking.entries().stream()
                        .limit(TOP_CVS)
                        .map(entry -> String.format(
                                Locale.ROOT,
                                "%s (%.0f%%)",
                                data.cv(entry.cv().source().cv()).label(),
                                100 * entry.share()))
                        .collect(Collectors.joining(", ")));
    }

    static void print(Console console, RateTable table) {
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
