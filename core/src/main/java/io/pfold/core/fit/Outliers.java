package io.pfold.core.fit;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the frames at which a CV lies absurdly far from all its other values, as after a damaged write. */
public record Outliers(List<Variable> tame) implements Pass<List<Outliers.Found>> {
    /** In widths of the range of all but the outermost values. */
    private static final float FAR = 50;

    private static final int MOST = 5;

    /** A wild value, and its place: the frame counts from the start of the trajectory. */
    public record Found(int cv, float value, long trajectory, long frame) implements Serializable {}

    /** The first few, among the CVs that the steps so far have transformed. */
    public static List<Found> in(Session session) {
        Set<Source> named = new HashSet<>();
        List<Variable> tame = CvSampler.used(session).stream()
                .flatMap(source -> tameRange(source).stream())
                .filter(range -> named.add(range.source()))
                .toList();
        return tame.isEmpty() ? List.of() : session.run(new Outliers(tame));
    }

    private static Optional<Variable> tameRange(Source source) {
        Warp warp = source.warp();
        if (warp == null || warp.from().length < 4) {
            return Optional.empty();
        }
        float[] knots = warp.from();
        int last = knots.length - 1;
        float margin = FAR * (knots[last - 1] - knots[1]);
        Variable range = new Variable(source.through(null), knots[1] - margin, knots[last - 1] + margin);
        return Optional.of(range).filter(tame -> knots[0] < tame.low() || knots[last] > tame.high());
    }

    @Override
    public List<Found> sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        List<Found> found = new ArrayList<>();
        int mark = work.mark();
        for (Variable range : tame) {
            float[] values = range.source().read(shard, work);
            for (int i = 0; i < layout.trajectories(); i++) {
                for (int t = layout.bounds()[i]; t < layout.ownedEnd(i) && found.size() < MOST; t++) {
                    if (values[t] < range.low() || values[t] > range.high()) {
                        found.add(new Found(
                                range.source().cv(),
                                values[t],
                                layout.firstTrajectory() + i,
                                layout.offset(i) + t - layout.bounds()[i]));
                    }
                }
            }
            work.reclaimTo(mark);
        }
        return found;
    }

    @Override
    public List<Found> merge(List<Found> earlier, List<Found> later) {
        later.stream().limit(MOST - earlier.size()).forEach(earlier::add);
        return earlier;
    }
}
