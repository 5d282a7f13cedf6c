package io.pfold.cli.job;

import io.pfold.cli.output.JsonObject;
import io.pfold.cli.report.Page;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The end of every report: the warnings about the input, and the settings. */
public final class RunDetails {
    private static final List<String> FACTS = List.of("pfold_version", "command", "seed", "backend");
    private static final int MOST_LISTED = 8;

    private RunDetails() {}

    /** Takes a summary that {@link Summaries#end} has finished, and shows its keys under the same names. */
    public static Page addTo(Page page, JsonObject summary, Dataset data) {
        if (!data.notices().warnings().isEmpty()) {
            page.section("Warnings about the input").list(data.notices().warnings());
        }
        List<List<String>> rows = new ArrayList<>();
        FACTS.forEach(key -> add(rows, key, summary.members().get(key)));
        add(rows, "time between frames", data.timeStep());
        summary.object("settings").members().forEach((key, value) -> add(rows, key, value));
        summary.object("inputs").members().forEach((key, value) -> add(rows, key, value));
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
        if (value instanceof JsonObject object) {
            return inWords(object.members());
        }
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
