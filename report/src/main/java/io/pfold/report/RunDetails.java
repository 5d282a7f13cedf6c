package io.pfold.report;

import io.pfold.report.file.JsonFile;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Figures;
import io.pfold.report.page.Page;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The end of every report: the warnings about the input, and the settings. */
final class RunDetails {
    private static final List<String> FACTS = List.of("pfold_version", "command", "seed", "backend");
    private static final int MOST_LISTED = 8;

    private RunDetails() {}

    /** Shows the summary's keys under the same names. */
    static Page addTo(Page page, Answers answers) {
        JsonFile summary = answers.summary();
        List<String> warnings = summary.list("warnings", String.class);
        if (!warnings.isEmpty()) {
            page.section("Warnings about the input").list(warnings);
        }
        List<List<String>> rows = new ArrayList<>();
        FACTS.forEach(key -> add(rows, key, summary.raw(key)));
        add(rows, "time between frames", Figures.spacing(summary.number("dt"), summary.text("time_unit")));
        Stream.of("settings", "inputs")
                .filter(summary::has)
                .forEach(part ->
                        summary.object(part).members().forEach((key, value) -> add(rows, key.toString(), value)));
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
        return value.toString();
    }
}
