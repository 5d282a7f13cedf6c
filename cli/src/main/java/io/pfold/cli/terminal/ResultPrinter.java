package io.pfold.cli.terminal;

import io.pfold.AppliedResult;
import io.pfold.MfptResult;
import io.pfold.ModesResult;
import io.pfold.NetworkResult;
import io.pfold.Result;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Figures;
import io.pfold.report.page.MechanismText;
import io.pfold.report.page.NetworkTables;
import io.pfold.report.page.RateTable;
import io.pfold.report.page.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The short summary of a result, for the terminal. */
public record ResultPrinter(Console console) {
    private static final int TOP_CVS = 3;

    /** Prints a result that has been written into a folder. */
    public void print(Result result, Path folder) {
        print(result);
        console.result("Results are in %s", folder);
        if (result.interrupted()) {
            console.warn("The run was interrupted. Repeat the command with --resume to finish it.");
        }
    }

    public void print(Result result) {
        Summary summary = Summary.behind(result.summary());
        if (result instanceof ModesResult) {
            Answers answers = Answers.of(result, Flags.PHRASING);
            printVerdict(answers);
            printModes(answers);
            return;
        }
        if (result instanceof NetworkResult) {
            Answers answers = Answers.of(result, Flags.PHRASING);
            printVerdict(answers);
            new NetworkTables(answers).all().forEach(this::printColumns);
            return;
        }
        summary.fit()
                .ifPresent(fit -> console.result(
                        "The fit %s after %d iteration%s.",
                        fit.converged() ? "converged" : fit.interrupted() ? "was interrupted" : "stopped at its limit,",
                        fit.iterations(),
                        fit.iterations() == 1 ? "" : "s"));
        summary.score()
                .ifPresent(score -> printScore(
                        summary.fit().isPresent() ? "fitted" : result instanceof AppliedResult ? "applied" : "score",
                        score));
        summary.holdout().ifPresent(held -> printScore("left out", held.score()));
        if (result.analysed()) {
            Answers answers = Answers.of(result, Flags.PHRASING);
            printVerdict(answers);
            (result instanceof MfptResult ? RateTable.ofMfpt(answers) : RateTable.ofCommittor(answers))
                    .forEach(this::printTable);
            summary.results(Results.Committor.class)
                    .flatMap(Results.Committor::mechanism)
                    .ifPresent(mechanism -> MechanismText.of(mechanism).forEach(line -> console.result("%s", line)));
            answers.samplingAdvice().ifPresent(advice -> console.result("%s", advice));
            console.result(
                    "CVs that matter most: %s",
                    best(
                            result instanceof MfptResult
                                    ? answers.results(Results.Mfpt.class).ranking()
                                    : answers.committor().ranking(),
                            cv -> String.format(Locale.ROOT, "%s (%.0f%%)", cv.label(), 100 * cv.share())));
        }
    }

    private void printScore(String which, Summary.Score score) {
        score.counts()
                .ifPresent(counts -> console.result(
                        "  %-9s dr2 %.6g; transitions A->B %d, B->A %d%s",
                        which + ":",
                        score.dr2(),
                        counts.transitions().ab(),
                        counts.transitions().ba(),
                        counts.longRuns()
                                ? String.format(Locale.ROOT, "; dr2 per transition %.3f", counts.ratio())
                                : ""));
    }

    private void printVerdict(Answers answers) {
        console.result("Verdict: %s%s", answers.status(), answers.trusted() ? "" : " (" + answers.headline() + ")");
        answers.reasons().forEach(reason -> console.result("  %s", reason));
        answers.advice().forEach(advice -> console.result("  Next: %s", advice));
    }

    private void printTable(RateTable table) {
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

    private void printColumns(NetworkTables.Table table) {
        console.result("%s", table.heading());
        for (List<String> row : table.rows()) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < row.size(); k++) {
                int column = k;
                int width = table.rows().stream()
                        .mapToInt(other -> other.get(column).length())
                        .max()
                        .orElse(0);
                line.append("  ")
                        .append(row.get(k))
                        .append(" ".repeat(width - row.get(k).length()));
            }
            console.result("%s", line.toString().stripTrailing());
        }
    }

    /** The modes behind suggested states, which are only a means: the verdict comes with the rates. */
    public void printSuggestion(ModesResult slowest) {
        printModes(Answers.of(slowest, Flags.PHRASING));
    }

    private void printModes(Answers answers) {
        console.result("Relaxation times, with 95%% intervals, and the CVs that matter most:");
        Results.Modes summary = answers.results(Results.Modes.class);
        List<Results.Mode> modes = summary.modes();
        for (int k = 0; k < modes.size(); k++) {
            Interval time = summary.timescales().get(k);
            Unit unit = Unit.ofTime(time.value(), answers.timeUnit());
            console.result(
                    "  mode %d: %s; %s",
                    k + 1,
                    Figures.of(time.times(unit.factor()), unit.name()),
                    best(modes.get(k).ranking(), Results.CvShare::label));
        }
        List<Results.Basin> states = summary.states();
        console.result(
                states.isEmpty()
                        ? "Mode 1 does not have two basins, so no states are suggested."
                        : "Suggested states:");
        for (int k = 0; k < states.size(); k++) {
            console.result(
                    "  %c: %,d frames, such as %s",
                    'A' + k, states.get(k).frames(), Answers.place(states.get(k).representative()));
        }
    }

    private static String best(List<Results.CvShare> ranked, Function<Results.CvShare, String> inWords) {
        return ranked.stream().limit(TOP_CVS).map(inWords).collect(Collectors.joining(", "));
    }
}
