package io.pfold.report.page;

import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A network's figures, in the tables that the terminal and the report share. */
public record NetworkTables(Answers answers) {
    /** A rate whose flux is under this share of the greatest one is left out of the tables. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The first row holds the headings. */
    public record Table(String heading, List<List<String>> rows) {}

    public List<String> names() {
        return network().states();
    }

    private Results.Network network() {
        return answers.results(Results.Network.class);
    }

    public Interval population(int state) {
        return network().populations().get(state);
    }

    public Interval rate(int from, int to) {
        return network().rates().get(from).get(to);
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
                    inWords(network().freeEnergies().get(k))));
        }
        return rows;
    }

    private List<List<String>> rates() {
        List<String> names = names();
        boolean counted = network().counted() != null;
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("from", "to", "rate (" + Unit.ofRate(answers).name() + ")", counted ? "counted" : "")));
        for (int from = 0; from < names.size(); from++) {
            for (int to = 0; to < names.size(); to++) {
                Interval rate = rate(from, to).times(Unit.ofRate(answers).factor());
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
        return Figures.of(
                Objects.requireNonNull(network().counted()).rates().get(from).get(to)
                        * Unit.ofRate(answers).factor(),
                3);
    }

    private List<List<String>> pathways() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("pathway", "share of the flux between its ends")));
        for (Results.Pathway path : network().pathways()) {
            rows.add(List.of(
                    path.states().stream().map(names()::get).collect(Collectors.joining(" - ")),
                    answers.trusted()
                            ? Figures.percent(path.share())
                            : "about " + Figures.percent(path.share().value())));
        }
        return rows;
    }

    private double flux(int from, int to) {
        return population(from).value() * rate(from, to).value();
    }

    private String inWords(Interval estimate) {
        RateTable.Row row = RateTable.Row.of(answers.trusted(), "", estimate, RateTable.PLAIN, Double.NaN);
        return row.interval().isEmpty() || estimate.low() == estimate.high()
                ? row.value()
                : row.value() + " (" + row.interval() + ")";
    }
}
