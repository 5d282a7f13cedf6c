package io.pfold.report;

import io.pfold.core.outcome.Summary;
import io.pfold.core.outcome.SummaryWriter;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Figures;
import io.pfold.report.page.Page;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The end of every report: the warnings about the input, and the settings. */
final class RunDetails {

    private static final int MOST_LISTED = 8;

    private RunDetails() {}

    /** Shows the summary's keys under the same names. */
    static Page addTo(Page page, Answers answers) {
        Summary summary = answers.summary();
        Summary.Header header = summary.header();
        List<String> warnings = answers.phrasing().of(summary.warnings());
        if (!warnings.isEmpty()) {
            page.section("Warnings about the input").list(warnings);
        }
        List<List<String>> rows = new ArrayList<>();
        add(rows, "pfold_version", header.pfoldVersion());
        add(rows, "command", header.command());
        add(rows, "seed", header.seed());
        add(rows, "backend", header.machine().backend());
        add(rows, "time between frames", Figures.spacing(header.dt(), header.timeUnit()));
        Stream.concat(
                        summary.settings().stream(),
                        summary.inputs().map(new SummaryWriter(answers.phrasing())::members).stream())
                .forEach(part -> part.forEach((key, value) -> add(rows, key, value)));
        return page.section("Settings and inputs").table(List.of(), rows);
    }

    /** What was not set is left out. */
    private static void add(List<List<String>> rows, String key, @Nullable Object value) {
        String text = value == null || value.equals(false) ? "" : inWords(value);
        if (!text.isEmpty()) {
            rows.add(List.of(key, text));
        }
    }

    private static String inWords(Object value) {
        if (value instanceof Map<?, ?> map) {
            return inWords(map.entrySet());
        }
        if (value instanceof Collection<?> items) {
            String first =
                    items.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
            return items.size() > MOST_LISTED ? first + ", and " + (items.size() - MOST_LISTED) + " more" : first;
        }
        return value instanceof Enum<?> choice ? choice.name().toLowerCase(Locale.ROOT) : value.toString();
    }
}
