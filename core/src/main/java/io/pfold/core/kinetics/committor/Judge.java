package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Problem;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.design.Estimator.RateKind;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.profile.LaggedProfiles;
import io.pfold.core.kinetics.starts.StartRates;
import io.pfold.core.kinetics.verdict.Generalisation;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Takes each kind of rate from the weighted profiles, and runs the checks that suit it. */
record Judge(
        Session session,
        FitSettings settings,
        Sampled data,
        LaggedProfiles scan,
        Names names,
        int iterations,
        Runnable tick) {
    /** An iteration of the paper's recipe fits this many coefficients that bring in a CV. */
    private static final int PAPER_COEFFICIENTS = 21;

    /** The better lag is one at which the fit is worth making again, or 0. */
    record Judged(Rates rates, Findings verdict, int betterLag) {}

    Judged firstSteps(StartRates starts) {
        Rates.Reactive reactive = new Rates.Reactive(
                starts.logFlux(), starts.flux().logA(), starts.flux().logB());
        Rates rates = Rates.of(scan.byLag().get(starts.chosen()), starts.bias(), settings.dt(), reactive);
        StartChecks own = new StartChecks(starts, names.cv());
        List<Optional<Finding>> checks = new ArrayList<>(own.all());
        checks.add(LagChecks.width(CommittorChecks.FLUX, rates.flux()));
        checks.add(generalisation(false));
        return new Judged(rates, verdict(checks, own::evidence), 0);
    }

    Judged allPairs(RateKind kind) {
        LagScan flux = scan.flux();
        boolean crossed = Double.isFinite(flux.log(0).value());
        if (kind != RateKind.ALL_PAIRS || !crossed) {
            PartialRates partial = new PartialRates(session, data);
            PartialRates.Found found =
                    kind == RateKind.NONE && crossed ? partial.committorAlone(flux) : partial.passages();
            return new Judged(
                    Rates.unlinked(scan.byLag().get(0), settings.dt(), found.passages()),
                    verdict(found.checks(), found::evidence),
                    0);
        }
        boolean inertia = data.design().inertia();
        LagChecks lags = new LagChecks(
                CommittorChecks.FLUX, flux, flux.best(), data.lags().endWithTheRuns());
        Rates rates =
                Rates.of(scan.byLag().get(lags.lagIndex()), flux.hiddenError(lags.lagIndex()), settings.dt(), null);
        List<Optional<Finding>> checks = new ArrayList<>(List.of(
                CommittorChecks.drift(scan, lags, inertia), CommittorChecks.level(scan), lags.power(), lags.width()));
        boolean suspect = checks.stream().anyMatch(Optional::isPresent);
        if (data.design().runs() == SamplingDesign.Runs.LONG) {
            checks.add(CommittorChecks.count(rates, new Counted(data.transitions(), settings.dt())));
        }
        checks.add(generalisation(suspect));
        boolean refit = inertia && lags.drifts() && !lags.slowsDown() && flux.settled() > 0 && !data.runsAreStopped();
        return new Judged(
                rates,
                verdict(checks, () -> lags.evidence() + ". Z_C,1 is level along q, and the data link A and B."),
                refit ? flux.lag(flux.settled()) : 0);
    }

    private Findings verdict(List<Optional<Finding>> checks, Supplier<String> evidence) {
        return Findings.of(
                Stream.concat(Stream.of(CommittorChecks.traps(data.trapped(), names)), checks.stream())
                        .toList(),
                evidence);
    }

    /** A refit costs as much as the fit, so it is made only on suspicion, which small data and a quick fit bring. */
    private Optional<Finding> generalisation(boolean suspect) {
        if (settings.holdout() > 0) {
            return Generalisation.ofHoldout(
                            session,
                            Problem.committor(settings, session.extent()).pairing())
                    .check(CommittorChecks.ADD_RUNS);
        }
        boolean flexible =
                2.0 * PAPER_COEFFICIENTS * iterations > session.extent().frames();
        if (settings.recipe() == FitSettings.RecipeName.PAPER
                && session.extent().trajectories() > 1
                && (suspect || flexible)) {
            return Generalisation.byRefit(session, settings, iterations, tick).check(CommittorChecks.ADD_RUNS);
        }
        return Optional.empty();
    }
}
