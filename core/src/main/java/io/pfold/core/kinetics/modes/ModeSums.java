package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.PairTerms;
import java.util.List;

/** The terms of the relaxation times. The columns hold the weight, and then for each mode u, u² and (Δu)². */
record ModeSums(List<String> modes) implements PairTerms {
    /** ln of the implied time −k / ln λ in frames, where 1 − λ = ⟨(Δu)²⟩ / 2 var u. */
    static Jackknife logTime(PairAverages means, int mode, int lag) {
        Jackknife variance =
                means.mean(3 * mode + 2).combined(means.mean(3 * mode + 1), (square, mean) -> square - mean * mean);
        return means.mean(3 * mode + 3)
                .log()
                .combined(
                        variance.log(),
                        (change, spread) -> Math.log(-lag / Math.log1p(-Math.exp(change - spread) / 2)));
    }

    @Override
    public int columns() {
        return 1 + 3 * modes.size();
    }

    @Override
    public boolean normalises(int column) {
        return column == 0;
    }

    @Override
    public boolean hasSegments() {
        return false;
    }

    @Override
    public Adder on(Shard shard, Workspace work) {
        float[][] values = shard.series(modes, work);
        return (windows, tally) -> {
            for (int p = 0; p < windows.size(); p++) {
                int t = windows.starts()[p];
                double weight = tally.weight()[t];
                tally.add(t, 0, weight);
                for (int mode = 0; mode < values.length; mode++) {
                    double u = values[mode][t];
                    double change = values[mode][windows.ends()[p]] - u;
                    tally.add(t, 3 * mode + 1, weight * u);
                    tally.add(t, 3 * mode + 2, weight * u * u);
                    tally.add(t, 3 * mode + 3, tally.pooled()[t] * change * change);
                }
            }
        };
    }
}
