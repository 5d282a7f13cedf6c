package io.pfold.report.page;

import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rates in the words that the terminal and the report share. */
public record RateTable(String heading, List<Row> rows) {
    /**
     * One figure. After a failed check it is rounded further and has no interval, which would lend it credit.
     *
     * @param interval empty if there is none
     * @param counted what counting gives; empty if that means nothing
     */
    public record Row(String name, String value, String unit, String interval, String counted) {
        /** Of a rate or a time, which is no result if its ends are too far apart. */
        static Row positive(boolean sure, String name, Interval estimate, Unit unit, double counted) {
            Row row = of(sure, name, estimate, unit, counted);
            return Double.isFinite(estimate.value()) && !estimate.isResult()
                    ? new Row(name, Figures.NO_RESULT, "", "", row.counted)
                    : row;
        }

        static Row of(boolean sure, String name, Interval stored, Unit unit, double counted) {
            Interval estimate = stored.times(unit.factor());
            return new Row(
                    name,
                    sure ? Figures.of(estimate.value(), 3) : "about " + Figures.of(estimate.value(), 2),
                    unit.name(),
                    sure ? Figures.of(estimate.low(), 3) + " to " + Figures.of(estimate.high(), 3) : "",
                    Double.isNaN(counted) ? "" : "counted " + Figures.of(unit.factor() * counted, 3));
        }
    }

    static final Unit PLAIN = new Unit("", 1);

    /**
     * The rates between A and B, then between each pair of values of q; only passage times if the data hold no
     * equilibrium.
     */
    public static List<RateTable> ofCommittor(Answers answers) {
        Results.Committor summary = answers.committor();
        if (!answers.linked()) {
            return ofPassages(answers);
        }
        String heading = String.format(
                Locale.ROOT,
                answers.trusted()
                        ? "Rates at lag %d, from %s, with 95%% intervals:"
                        : "Rough figures at lag %d, from %s. A check failed, so do not rely on them:",
                summary.lag(),
                summary.bias().isPresent()
                        ? "a biased run"
                        : summary.equilibrium() ? "equilibrium data" : "re-weighted data");
        List<Row> rows = new ArrayList<>(rows(answers, summary.passage(), summary.counted()));
        boolean sure = answers.trusted();
        rows.add(0, Row.positive(sure, "rate A->B", summary.rateAb(), Unit.ofRate(answers), Double.NaN));
        rows.add(1, Row.positive(sure, "rate B->A", summary.rateBa(), Unit.ofRate(answers), Double.NaN));
        Unit energy = Unit.ofEnergy(summary.thermal().orElse(null));
        if (Double.isFinite(summary.barrier().value())) {
            rows.add(Row.of(sure, "barrier from A", summary.barrier(), energy, Double.NaN));
        }
        if (Double.isFinite(summary.barrierBa().value())) {
            rows.add(Row.of(sure, "barrier from B", summary.barrierBa(), energy, Double.NaN));
        }
        boolean settled = answers.equilibriumHolds();
        List<RateTable> tables = new ArrayList<>(List.of(
                new RateTable(heading, rows),
                new RateTable(
                        settled ? "At equilibrium:" : "Rough figures at equilibrium:",
                        List.of(
                                Row.of(settled, "population of A", summary.populationA(), PLAIN, Double.NaN),
                                Row.of(settled, "F(B) - F(A)", summary.freeEnergyDifference(), energy, Double.NaN)))));
        summary.binding().ifPresent(binding -> tables.add(ofBinding(answers, binding, energy)));
        summary.observables()
                .orElse(Map.of())
                .forEach((name, means) -> tables.add(new RateTable(
                        "Means of " + name + ":",
                        List.of(
                                Row.of(settled, "at equilibrium", means.mean(), PLAIN, Double.NaN),
                                Row.of(settled, "in A", means.inA(), PLAIN, Double.NaN),
                                Row.of(settled, "at transition state", means.atTransitionState(), PLAIN, Double.NaN),
                                Row.of(settled, "in B", means.inB(), PLAIN, Double.NaN)))));
        for (Results.Between ends : summary.between()) {
            tables.add(new RateTable(
                    "Between q = " + ends.from() + " and q = " + ends.to() + ":", rows(answers, ends.passage(), null)));
        }
        return tables;
    }

    private static RateTable ofBinding(Answers answers, Results.Binding binding, Unit energy) {
        Unit rate = Unit.ofRate(answers);
        boolean settled = answers.equilibriumHolds();
        return new RateTable(
                "Binding, with " + binding.bound() + " bound and one pair in " + Figures.of(binding.volume(), 3)
                        + " nm³:",
                Stream.of(
                                Row.positive(
                                        answers.trusted(),
                                        "k_on",
                                        binding.kOn(),
                                        new Unit("M⁻¹ " + rate.name(), rate.factor()),
                                        Double.NaN),
                                Row.positive(answers.trusted(), "k_off", binding.kOff(), rate, Double.NaN),
                                Row.positive(
                                        settled,
                                        "K_d",
                                        binding.kD(),
                                        Unit.ofConcentration(binding.kD().value()),
                                        Double.NaN),
                                Row.of(
                                        settled,
                                        "standard free energy",
                                        binding.standardFreeEnergy(),
                                        energy,
                                        Double.NaN))
                        .filter(row -> !row.value().endsWith("unknown"))
                        .toList());
    }

    /** The times that runs hold without an equilibrium, beside that from an ensemble's own flux. */
    private static List<RateTable> ofPassages(Answers answers) {
        Results.Committor summary = answers.committor();
        List<Row> rows = new ArrayList<>();
        if (Double.isFinite(summary.passage().mfptAb().value())) {
            rows.add(time(answers, "MFPT A->B", summary.passage().mfptAb(), Double.NaN));
        }
        if (Double.isFinite(summary.passage().mfptBa().value())) {
            rows.add(time(answers, "MFPT B->A", summary.passage().mfptBa(), Double.NaN));
        }
        summary.recycled()
                .filter(own -> !rows.isEmpty())
                .ifPresent(own -> rows.add(Row.positive(
                        own.steady(),
                        "by its recycled flux",
                        own.mfpt(),
                        Unit.ofTime(own.mfpt().value(), answers.timeUnit()),
                        Double.NaN)));
        RateTable times = new RateTable(
                answers.trusted()
                        ? "Passage times, with 95% intervals:"
                        : "Rough passage times. A check failed, so do not rely on them:",
                rows);
        return rows.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(times),
                                summary.binding().map(binding -> ofBinding(answers, binding, PLAIN)).stream())
                        .toList();
    }

    /** The mean passage time; nothing if it is not known. */
    public static List<RateTable> ofMfpt(Answers answers) {
        String heading = answers.trusted()
                ? "Over the frames outside A, with a 95% interval:"
                : "Over the frames outside A. A check failed, so do not rely on it:";
        Interval mean = answers.results(Results.Mfpt.class).mfptMean();
        return Double.isFinite(mean.value())
                ? List.of(new RateTable(heading, List.of(time(answers, "mean time to A", mean, Double.NaN))))
                : List.of();
    }

    private static List<Row> rows(Answers answers, Results.Passage passage, Results.@Nullable Counted counted) {
        Results.Counted count =
                counted != null ? counted : new Results.Counted(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        return List.of(
                time(answers, "MFPT A->B", passage.mfptAb(), count.mfptAb()),
                time(answers, "MFPT B->A", passage.mfptBa(), count.mfptBa()),
                Row.positive(answers.trusted(), "flux", passage.flux(), Unit.ofRate(answers), count.flux()),
                time(answers, "transition path time", passage.transitionPathTime(), count.transitionPathTime()));
    }

    private static Row time(Answers answers, String name, Interval time, double counted) {
        return Row.positive(answers.trusted(), name, time, Unit.ofTime(time.value(), answers.timeUnit()), counted);
    }
}
