package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Knots;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link BasisSums} for hat functions that are zero in A and B, at a cost that does not grow with their number. */
public record HatSums(Knots knots, Form form, Pairing pairing) implements Pass<Systems> {

    /** For each frame, the knot below it and the values of that knot's hat and the next. */
    private record Hats(int[] knot, float[] lower, float[] upper, int columns) {
        /** Adds factor · f(i, at) · [f(j, start) − keep · f(j, end), target] to the system. */
        void add(int at, double factor, int start, int end, double keep, double target, double[] system) {
            double first = factor * lower[at];
            double second = factor * upper[at];
            int row = knot[at] * columns;
            addColumn(system, row + knot[start], first, second, lower[start]);
            addColumn(system, row + knot[start] + 1, first, second, upper[start]);
            addColumn(system, row + knot[end], first, second, -keep * lower[end]);
            addColumn(system, row + knot[end] + 1, first, second, -keep * upper[end]);
            addColumn(system, row + columns - 1, first, second, target);
        }

        private void addColumn(double[] system, int at, double first, double second, double value) {
            system[at] += first * value;
            system[at + columns] += second * value;
        }
    }

    @Override
    public Systems sum(Shard shard, Workspace work) {
        Hats hats = evaluate(shard, work);
        List<PairList> pairs = Pairs.list(pairing, shard, work);
        float[] weights = form.weights() == null ? null : shard.series(form.weights(), work);
        double[][] folds = new double[pairs.size()][];
        for (int k = 0; k < folds.length; k++) {
            PairList fold = pairs.get(k);
            folds[k] = new double[fold.size == 0 ? 0 : knots.size() * hats.columns()];
            addPairs(hats, fold, Targets.of(form, fold, shard, work), weights, folds[k]);
        }
        return new Systems(knots.size(), folds);
    }

    private Hats evaluate(Shard shard, Workspace work) {
        int frames = shard.frames();
        Hats hats = new Hats(work.borrowInts(frames), work.borrow(frames), work.borrow(frames), knots.size() + 1);
        knots.locate(knots.source().read(shard, work), frames, hats.knot, hats.upper);
        float[] state = shard.series(Series.STATE, work);
        for (int t = 0; t < frames; t++) {
            float free = state[t] == Series.NEITHER ? 1 : 0;
            hats.lower[t] = free * (1 - hats.upper[t]);
            hats.upper[t] *= free;
        }
        return hats;
    }

    private void addPairs(Hats hats, PairList pairs, float[] targets, float @Nullable [] weights, double[] system) {
        double keep = form.right() == Form.Side.DROP ? 1 : 0;
        boolean leftDrops = form.left() == Form.Side.DROP;
        for (int p = 0; p < pairs.size; p++) {
            int start = pairs.starts[p];
            int end = pairs.ends[p];
            double weight = weights == null ? 1 : weights[pairs.weighedAt()[p]];
            hats.add(start, weight, start, end, keep, targets[p], system);
            if (leftDrops) {
                hats.add(end, -weight, start, end, keep, targets[p], system);
            }
        }
    }

    @Override
    public Systems merge(Systems earlier, Systems later) {
        return earlier.plus(later);
    }
}
