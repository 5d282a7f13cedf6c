package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A profile with its jackknife replicates. */
public record Resampled(Profile whole, List<Profile> replicates) {
    public static Resampled measure(
            Session session, Grid grid, Pairing pairing, boolean[] present, PairWeights weights) {
        ProfileSums terms = new ProfileSums(grid);
        PairAverages sums = new PairAverages(session, pairing, present, weights, terms);
        Profile whole = Profile.of(sums, grid, pairing.lag());
        List<Jackknife> means =
                IntStream.range(0, terms.columns()).mapToObj(sums::mean).toList();
        // Through the logarithm, so that no replicate has a negative weight.
        IntFunction<Profile> without = group -> whole.rescaled(means.stream()
                .mapToDouble(mean -> mean.value() > 0 ? Math.exp(mean.replicates()[group] / mean.value() - 1) : 1)
                .toArray());
        return new Resampled(
                whole,
                IntStream.range(0, means.get(0).replicates().length)
                        .mapToObj(without)
                        .toList());
    }

    /** The same shape, scaled so that it has this ln J, and said to be of another lag. */
    public Resampled withFlux(Jackknife logFlux, int lag) {
        return new Resampled(
                whole.withFlux(Math.exp(logFlux.value()), lag),
                IntStream.range(0, replicates.size())
                        .mapToObj(k -> replicates.get(k).withFlux(Math.exp(logFlux.replicates()[k]), lag))
                        .toList());
    }

    public int lag() {
        return whole.lag();
    }

    public Jackknife of(ToDoubleFunction<Profile> statistic) {
        return new Jackknife(
                statistic.applyAsDouble(whole),
                replicates.stream().mapToDouble(statistic).toArray());
    }

    /** The logarithm of one of the diffusion model's rates between two values of q. */
    public Jackknife logRate(double from, double to, ToDoubleFunction<DiffusionModel> rate) {
        return of(profile -> Math.log(rate.applyAsDouble(DiffusionModel.between(profile, from, to))));
    }
}
