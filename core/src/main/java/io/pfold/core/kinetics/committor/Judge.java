package io.pfold.core.kinetics.committor;

import io.pfold.advice.Remedy;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Problem;
import io.pfold.core.kinetics.averages.HeavyRuns;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.biased.BiasedLags;
import io.pfold.core.kinetics.biased.BiasedRun;
import io.pfold.core.kinetics.design.Estimator.RateKind;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.profile.DiffusionModel;
import io.pfold.core.kinetics.profile.LaggedProfiles;
import io.pfold.core.kinetics.profile.Resampled;
import io.pfold.core.kinetics.starts.StartFlux;
import io.pfold.core.kinetics.verdict.Generalisation;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Region;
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
        Names names,
        Optional<Finding> ofWeights,
        int iterations,
        Runnable tick) {
    /** An iteration of the paper's recipe fits this many coefficients that bring in a CV. */
    private static final int PAPER_COEFFICIENTS = 21;

    /** The jackknife keeps q and the cells. On exact chains their noise adds this share of a population's error. */
    private static final double POPULATION_NOISE = 0.75;

    /** The better lag is one at which the fit is worth making again, or 0. */
    record Judged(
            CommittorWeights.Weighted weighted,
            Rates rates,
            Findings verdict,
            List<HeavyRuns.Run> heavy,
            int betterLag) {}

    Judged firstPairs(CommittorWeights.Weighted weighted, StartFlux starts) {
        LagScan flux = weighted.scan().flux();
        LagChecks lags = new LagChecks(CommittorChecks.FLUX_OF_STARTS, flux, flux.best(), true);
        Rates rates = Rates.of(
                weighted.scan().byLag().get(lags.lagIndex()),
                Math.hypot(flux.hiddenError(lags.lagIndex()), starts.error()),
                0,
                settings.dt());
        List<HeavyRuns.Run> heavy = starts.heavyRuns(session, lags.lagIndex());
        List<Optional<Finding>> checks = List.of(
                StartFlux.check(heavy, names),
                lags.drift(true, Region.ALL),
                lags.power(),
                LagChecks.width(CommittorChecks.FLUX, rates.flux()),
                generalisation(false));
        return new Judged(
                weighted,
                rates,
                verdict(checks, () -> lags.evidence() + ". The direction of time bears out the weights of the starts."),
                heavy,
                0);
    }

    Judged biased(CommittorWeights weights, BiasedRun run) {
        BiasedLags lags = BiasedLags.measure(
                session,
                data.lags(),
                run,
                List.of(Series.R),
                data.mainScaled(),
                data.transitions().total());
        CommittorWeights.Weighted weighted = weights.ofBias(lags.lags());
        List<Resampled> byLag = weighted.scan().byLag();
        if (!data.design().linked()
                || !Double.isFinite(weighted.scan().flux().log(0).value())) {
            return new Judged(
                    weighted,
                    Rates.unlinked(byLag.get(0), settings.dt(), null),
                    verdict(List.of(CommittorChecks.STATES_APART), () -> ""),
                    List.of(),
                    0);
        }
        Resampled chosen = byLag.get(Math.min(lags.lagIndex(), byLag.size() - 1));
        double noise = Math.max(
                chosen.logRate(0, 1, DiffusionModel::mfptAb).error(),
                chosen.logRate(0, 1, DiffusionModel::mfptBa).error());
        Rates rates = Rates.of(chosen, lags.errorBeside(noise), 0, settings.dt());
        List<Optional<Finding>> checks = new ArrayList<>(lags.checks());
        checks.add(LagChecks.width(
                new LagChecks.Subject("the flux", true, false, Remedy.of("Run for longer.")), rates.flux()));
        return new Judged(weighted, rates, verdict(checks, lags::evidence), List.of(), 0);
    }

    Judged allPairs(CommittorWeights.Weighted weighted, RateKind kind) {
        LaggedProfiles scan = weighted.scan();
        LagScan flux = scan.flux();
        boolean crossed = Double.isFinite(flux.log(0).value());
        if (kind != RateKind.ALL_PAIRS || !crossed) {
            PartialRates partial = new PartialRates(session, data);
            PartialRates.Found found = data.design().runs() == SamplingDesign.Runs.PATHS
                    ? new PartialRates.Found(null, List.of(CommittorChecks.SELECTED_PATHS), "")
                    : kind == RateKind.NONE && crossed ? partial.committorAlone(flux) : partial.passages();
            return new Judged(
                    weighted,
                    Rates.unlinked(scan.byLag().get(0), settings.dt(), found.passages()),
                    verdict(found.checks(), found::evidence),
                    List.of(),
                    0);
        }
        boolean inertia = data.design().inertia();
        LagChecks lags = new LagChecks(
                data.design().runs() == SamplingDesign.Runs.LONG
                        ? CommittorChecks.FLUX_OF_LONG_RUNS
                        : CommittorChecks.FLUX,
                flux,
                flux.best(),
                data.lags().endWithTheRuns());
        Rates rates = Rates.of(
                scan.byLag().get(lags.lagIndex()), flux.hiddenError(lags.lagIndex()), POPULATION_NOISE, settings.dt());
        List<Optional<Finding>> checks = new ArrayList<>(List.of(
                CommittorChecks.drift(scan, lags, inertia), CommittorChecks.level(scan), lags.power(), lags.width()));
        boolean suspect = checks.stream().anyMatch(Optional::isPresent);
        if (data.design().runs() == SamplingDesign.Runs.LONG) {
            checks.add(CommittorChecks.count(rates, new Counted(data.transitions(), settings.dt())));
        }
        checks.add(generalisation(suspect));
        return new Judged(
                weighted,
                rates,
                verdict(checks, () -> lags.evidence() + ". It is the same across every value of the committor."),
                List.of(),
                inertia && !data.runsAreStopped() ? lags.betterLag() : 0);
    }

    private Findings verdict(List<Optional<Finding>> checks, Supplier<String> evidence) {
        return Findings.of(
                Stream.concat(Stream.of(CommittorChecks.traps(data.trapped(), names), ofWeights), checks.stream())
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
