package io.pfold.report.page;

import io.pfold.Estimate;
import io.pfold.report.file.JsonFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A network's figures, in the tables that the terminal and the report share. */
public record NetworkTables(Answers answers) {
    /** A rate whose flux is under this share of the greatest one is left out of the tables. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The first row holds the headings. */
    public record Table(String heading, List<List<String>> rows) {}

    public List<String> names() {
        return answers.summary().list("states", String.class);
    }

    public Estimate population(int state) {
        return answers.summary().objects("populations").get(state).estimate();
    }

    public Estimate rate(int from, int to) {
        return JsonFile.of(Map.of(
                        "row", answers.summary().list("rates", List.class).get(from)))
                .objects("row")
                .get(to)
                .estimate();
    }

    /** The flux from one state to another, over the greatest such flux. */
    public double strength(int from, int to) {
        int states = names().size();
        return flux(from, to)
                / IntStream.range(0, states * states)
                        .mapToDouble(k -> flux(k / states, k % states))
                        .max()
                        .orElseThrow();
    }

    /** None if the data hold no rates. */
    public List<Table> all() {
        if (!Double.isFinite(population(0).value())) {
            return List.of();
        }
        String caveat = answers.trusted() ? ", with 95% intervals:" : ". A check failed, so do not rely on them:";
        List<Table> tables =
                new ArrayList<>(List.of(new Table("States" + caveat, states()), new Table("Rates" + caveat, rates())));
        if (names().size() > 2) {
            tables.add(new Table("Main pathways" + caveat, pathways()));
        }
        return tables;
    }

    private List<List<String>> states() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("state", "population", "free energy (kT)")));
        for (int k = 0; k < names().size(); k++) {
            rows.add(List.of(
                    names().get(k),
                    inWords(population(k)),
                    inWords(answers.summary().objects("free_energies").get(k).estimate())));
        }
        return rows;
    }

    private List<List<String>> rates() {
        List<String> names = names();
        boolean counted = answers.summary().has("counted");
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("from", "to", "rate (" + answers.rateUnit() + ")", counted ? "counted" : "")));
        for (int from = 0; from < names.size(); from++) {
            for (int to = 0; to < names.size(); to++) {
                Estimate rate = rate(from, to);
                if (from != to && (rate.low() > 0 || strength(from, to) > NEGLIGIBLE)) {
                    rows.add(List.of(
                            names.get(from),
                            names.get(to),
                            rate.low() > 0 ? inWords(rate) : "under " + Figures.of(rate.high(), 2),
                            counted ? counted(from, to) : ""));
                }
            }
        }
        return rows;
    }

    private String counted(int from, int to) {
        List<?> row =
                answers.summary().object("counted").list("rates", List.class).get(from);
        return row.get(to) instanceof Number rate ? Figures.of(rate.doubleValue(), 3) : "";
    }

    private List<List<String>> pathways() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("pathway", "share of the flux between its ends")));
        for (JsonFile path : answers.summary().objects("pathways")) {
            rows.add(List.of(
                    path.list("states", Number.class).stream()
                            .map(state -> names().get(state.intValue()))
                            .collect(Collectors.joining(" - ")),
                    answers.trusted()
                            ? Figures.percent(path.estimate("share"))
                            : "about " + Figures.percent(path.estimate("share").value())));
        }
        return rows;
    }

    private double flux(int from, int to) {
        return population(from).value() * rate(from, to).value();
    }

    private String inWords(Estimate estimate) {
        RateTable.Row row = RateTable.Row.of(answers.trusted(), "", estimate, "", Double.NaN);
        return row.interval().isEmpty() || estimate.low() == estimate.high()
                ? row.value()
                : row.value() + " (" + row.interval() + ")";
    }
}
