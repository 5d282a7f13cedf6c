package io.pfold.core.kinetics.network;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.kinetics.averages.PairTerms;
import java.util.List;

/**
 * The terms of a network, as a square with the populations ⟨qᵢ⟩ on its diagonal. Above it, −Δqᵢ Δqⱼ / 2 sums to the mean of
 * the fluxes from i to j and back, as Δq² / 2 does for two states. Below it, (qᵢ Δqⱼ − qⱼ Δqᵢ) / 2 sums to half their
 * difference.
 */
record NetworkSums(List<String> chances, int lag) implements PairTerms {
    @Override
    public int columns() {
        return chances.size() * chances.size();
    }

    @Override
    public boolean normalises(int column) {
        return column % (chances.size() + 1) == 0;
    }

    @Override
    public Adder on(Shard shard, Workspace work) {
        return new Frames(shard.series(chances, work), 0.5 / lag);
    }

    private record Frames(float[][] q, double half) implements Adder {
        @Override
        public void addWindows(PairList windows, Tally tally) {
            for (int p = 0; p < windows.size(); p++) {
                int t = windows.starts()[p];
                for (int i = 0; i < q.length; i++) {
                    tally.add(t, i * (q.length + 1), tally.weight()[t] * q[i][t]);
                }
            }
        }

        @Override
        public void addSegments(PairList segments, Tally tally) {
            for (int p = 0; p < segments.size(); p++) {
                int start = segments.starts()[p];
                int end = segments.ends()[p];
                int t = segments.weighedAt()[p];
                for (int i = 0; i < q.length; i++) {
                    double one = (double) q[i][end] - q[i][start];
                    for (int j = i + 1; j < q.length; j++) {
                        double other = (double) q[j][end] - q[j][start];
                        tally.add(t, i * q.length + j, -half * tally.pooled()[t] * one * other);
                        tally.add(
                                t,
                                j * q.length + i,
                                half * tally.weight()[t] * (q[i][start] * other - q[j][start] * one));
                    }
                }
            }
        }
    }
}
