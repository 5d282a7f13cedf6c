package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Pairing;

/** The pairs and weights behind a rate. Further averages over them have the same replicates in their jackknife. */
public record WeightedPairs(Pairing pairing, boolean[] present, Reweighting.PairWeights weights) {
    public PairAverages average(Session session, PairTerms terms) {
        return new PairAverages(session, pairing, present, weights, terms);
    }
}
