package io.pfold.plugins.system;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The random numbers of one trajectory or start point. */
final class Noise {
    private static final long START_STREAM = 0x6A09E667F3BCC908L;

    private final UniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    Noise(long seed) {
        source = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    }

    /** Numbers that are independent of those of a run with the same seed. */
    static Noise forStart(long seed) {
        return new Noise(seed ^ START_STREAM);
    }

    double normal() {
        return gaussian.sample();
    }

    double uniform(double low, double high) {
        return low + (high - low) * source.nextDouble();
    }

    boolean chance(double probability) {
        return source.nextDouble() < probability;
    }
}
