package io.pfold.core.kinetics.committor;

import static io.pfold.core.kinetics.verdict.Wording.format;

import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.starts.ReactiveFlux;
import io.pfold.core.kinetics.starts.StartRates;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The checks on {@link StartRates}, with their words. */
record StartChecks(StartRates rates, IntFunction<String> cvNames) {

    private static final int CVS_NAMED = 3;

    List<Optional<Finding>> all() {
        return List.of(rates.given() ? givenWeights() : learnedWeights(), plateau(), fewRuns());
    }

    String evidence() {
        ReactiveFlux flux = rates.flux();
        return format(
                "The reactive flux has levelled off by lag %d, and rests on the %,d runs that cross the top in their first step. %s",
                flux.lags()[rates.chosen()],
                flux.crossings(),
                rates.given()
                        ? "Nothing in the direction of time contradicts the given weights."
                        : "The first and the later steps of the runs imply the same weights.");
    }

    private Optional<Finding> learnedWeights() {
        boolean mismatched = rates.misweighting() > Limits.MOST_MISWEIGHTING;
        if (!mismatched && rates.unsettled() <= Limits.MOST_UNSETTLED) {
            return Optional.empty();
        }
        String used = rates.oversampling().variables().stream()
                .map(Variable::source)
                .filter(Source::isCv)
                .limit(CVS_NAMED)
                .map(source -> cvNames.apply(source.cv()))
                .collect(Collectors.joining(", "));
        return Finding.of(
                Check.WEIGHTS,
                Grade.SUBOPTIMAL,
                "The weights are in doubt: the CVs describe poorly where the runs start, since "
                        + (mismatched
                                ? format(
                                        "the first and the later steps imply barriers that differ by %.0f%%.",
                                        100 * Math.abs(rates.fault().value()))
                                : format(
                                        "the flux still changes by a factor of %.1f as the fit of the weights grows.",
                                        Math.exp(rates.unsettled())))
                        + " As a rule the rates are then too fast.",
                Remedy.of(
                        "Add the CVs along which the starts were biased or picked, such as torsions (their sines and cosines)"
                                + (used.isEmpty() ? "." : "; the weights now follow " + used + ".")),
                Remedy.of("Or give the weights with ", Control.START_WEIGHTS, "."));
    }

    private Optional<Finding> givenWeights() {
        return Math.abs(rates.fault().value())
                                - Limits.SIGNIFICANT * rates.fault().error()
                        > Limits.MOST_TILT
                ? Finding.of(
                        Check.WEIGHTS,
                        Grade.SUBOPTIMAL,
                        format(
                                "The given weights are not those of equilibrium: under them the runs still drift %s.",
                                rates.fault().value() > 0 ? "downhill" : "uphill"),
                        Remedy.of(
                                "Check the order of the weights, and the sign, unit and temperature of the bias. Or leave them out."))
                : Optional.empty();
    }

    private Optional<Finding> plateau() {
        ReactiveFlux flux = rates.flux();
        int top = flux.lags().length - 1;
        Remedy longer = LagChecks.runsOf(Math.max(4 * flux.lags()[0], rates.usefulFrames()) + 1);
        if (top == 0) {
            return Finding.of(
                    Check.LAG_RANGE,
                    Grade.UNDERSAMPLED,
                    "The runs are too short to compare two lags, so nothing checks the flux.",
                    longer);
        }
        int from = Math.min(rates.chosen(), top - 1);
        Jackknife change = flux.logFlux().get(top).minus(flux.logFlux().get(from));
        if (!change.exceeds(Limits.MOST_REACTIVE_DRIFT, Limits.SIGNIFICANT)) {
            return Optional.empty();
        }
        String moves = format(
                "The reactive flux at lag %d is %.2f times that at lag %d, so it has not levelled off.",
                flux.lags()[top], Math.exp(change.value()), flux.lags()[from]);
        return change.value() > 0
                ? Finding.of(Check.LAG_DEPENDENCE, Grade.NON_MARKOVIAN, moves, longer)
                : Finding.of(
                        Check.LAG_DEPENDENCE,
                        Grade.SUBOPTIMAL,
                        moves,
                        longer,
                        Remedy.of("Or add CVs that describe what q misses."));
    }

    private Optional<Finding> fewRuns() {
        double share = rates.flux().largest()[rates.chosen()];
        return share > Limits.MOST_FROM_ONE_RUN
                ? Finding.of(
                        Check.HEAVY_RUNS,
                        Grade.UNDERSAMPLED,
                        format("One run alone makes %.0f%% of the flux.", 100 * share),
                        CommittorChecks.ADD_RUNS)
                : Optional.empty();
    }
}
