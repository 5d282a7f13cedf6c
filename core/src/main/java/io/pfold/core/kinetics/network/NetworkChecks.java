package io.pfold.core.kinetics.network;

import static io.pfold.core.kinetics.verdict.Wording.format;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.committor.CommittorChecks;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Region;
import io.pfold.spi.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The committor's checks on each main link of a network, and the few that only a network has. */
record NetworkChecks(NetworkRates rates, List<String> names, boolean judgesFit) {
    private static final Remedy ADD_RUNS = Remedy.of("Add runs that start between the states that are named.");

    /** A link is a main one if it has this share of all the flux, or the greatest share of some state's. */
    private static final double MAIN = 0.05;

    static Finding apart(List<String> states) {
        return new Finding(
                Check.LINKS,
                Grade.DISCONNECTED,
                Region.ALL,
                "No chain of observed steps leads from the rest to " + Spelling.list(states)
                        + " and back, so no rate is given.",
                List.of(
                        Remedy.of("Start runs between the states, and let runs go on inside them."),
                        Remedy.of("Or leave such a state out.")));
    }

    /** Cells that are known to fail, where the starts could not stand in for them. */
    static Optional<Finding> cells(SamplingDesign design) {
        return design.failureOfCells() < 0.5
                ? Optional.empty()
                : Finding.of(
                        Check.WEIGHTS,
                        Grade.UNDERSAMPLED,
                        (design.steep()
                                        ? format("The barriers are oversampled by %.0f kT", design.steepness())
                                        : "The runs are short and remember their velocities")
                                + ", so the weights can be far off.",
                        Remedy.of(
                                "Give at least " + SamplingDesign.FEWEST_STARTS + " runs of equal length, or ",
                                Control.START_WEIGHTS,
                                "."));
    }

    /** The longest lag that a main flux asks for, or 0. */
    int betterLag() {
        return mainLinks().stream()
                .filter(link -> rates.isResolved(link[0], link[1]))
                .mapToInt(link -> across(link, true).betterLag())
                .max()
                .orElse(0);
    }

    private LagChecks across(int[] link, boolean longerRuns) {
        LagScan scan = rates.scan(link[0], link[1]);
        return new LagChecks(
                new LagChecks.Subject(name(link), true, judgesFit, ADD_RUNS), scan, scan.best(), longerRuns);
    }

    private String name(int[] link) {
        return "the flux between " + names.get(link[0]) + " and " + names.get(link[1]);
    }

    List<Optional<Finding>> ofLinks(boolean longerRuns, boolean momentum, CountTransitions.@Nullable Stretch counted) {
        List<Optional<Finding>> checks = new ArrayList<>();
        for (int[] link : mainLinks()) {
            int one = link[0];
            int other = link[1];
            String name = name(link);
            if (!rates.isResolved(one, other)) {
                checks.add(Finding.of(Check.INTERVAL_WIDTH, Grade.UNDERSAMPLED, "Noise hides " + name + ".", ADD_RUNS));
                continue;
            }
            LagChecks lags = across(link, longerRuns);
            checks.addAll(
                    List.of(lags.drift(momentum, Region.ALL), lags.power(), lags.width(), balance(one, other, name)));
            if (counted != null) {
                checks.add(count(one, other, counted).or(() -> count(other, one, counted)));
            }
        }
        return checks;
    }

    /** All that a single lag can be checked for. */
    List<Optional<Finding>> widths() {
        return mainLinks().stream().map(link -> across(link, false).width()).toList();
    }

    String evidence() {
        return "The data link all the states, and each main flux passes the checks across lags.";
    }

    private Optional<Finding> balance(int one, int other, String name) {
        return !rates.first()
                        .imbalance(one, other)
                        .exceeds(
                                Limits.MOST_FROM_COUNT
                                        * rates.first().flux(one, other).value(),
                                Limits.SIGNIFICANT + 1)
                ? Optional.empty()
                : Finding.of(
                        Check.DETAILED_BALANCE,
                        Grade.NON_MARKOVIAN,
                        "The two directions of " + name + " differ, but the rates assume detailed balance.",
                        Remedy.of("If the system is driven, count its passages. Otherwise add CVs or runs."));
    }

    private Optional<Finding> count(int from, int to, CountTransitions.Stretch counted) {
        Interval rate = rates.rate(from, to);
        long passages = counted.passages(from + 1, to + 1);
        return CommittorChecks.count(
                names.get(from) + " to " + names.get(to),
                new Interval(1 / rate.value(), 1 / rate.high(), 1 / rate.low()),
                (double) counted.steps(from + 1) / (double) passages,
                passages);
    }

    private List<int[]> mainLinks() {
        List<int[]> links = new ArrayList<>();
        for (int one = 0; one < names.size(); one++) {
            for (int other = one + 1; other < names.size(); other++) {
                links.add(new int[] {one, other});
            }
        }
        double total = links.stream().mapToDouble(this::flux).sum();
        return links.stream()
                .filter(link -> flux(link) >= MAIN * total || isGreatest(link, link[0]) || isGreatest(link, link[1]))
                .toList();
    }

    private boolean isGreatest(int[] link, int state) {
        return IntStream.range(0, names.size())
                .allMatch(other -> other == state || flux(new int[] {state, other}) <= flux(link));
    }

    private double flux(int[] link) {
        return rates.first().flux(link[0], link[1]).value();
    }
}
