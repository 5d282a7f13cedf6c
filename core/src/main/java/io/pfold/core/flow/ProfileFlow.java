package io.pfold.core.flow;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Given;
import io.pfold.core.kinetics.profile.SeriesProfiles;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From any series to its profiles. */
public final class ProfileFlow {
    private static final String SERIES = "profiled";

    private ProfileFlow() {}

    /** The bins' centres, and then the profiles of {@link SeriesProfiles}. */
    public static double[][] measure(Dataset data, Given series, @Nullable Given weights, int lag, int bins) {
        Dataset loaded = data.with(SERIES, series, "The series");
        Dataset weighted = weights == null ? loaded : loaded.with(Series.WEIGHT, weights, "The weights");
        return data.environment().read(runner -> {
            Session session = weighted.session(runner, lag);
            if (weights == null) {
                session.take(new Fill(Series.WEIGHT, 1));
            }
            Pairing pairing =
                    new Pairing(lag, lag > 1 ? Pairing.Rule.SEGMENTS : Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
            Variable range = session.run(new Ranges(List.of(Source.series(SERIES)), pairing.folds(), false))
                    .get(0);
            if (!range.varies()) {
                throw new InputException("The series is " + range.low() + " in every frame. Give one that varies.");
            }
            Axis axis = new Axis.Even(range.low(), range.high(), bins);
            double[][] profiles = new SeriesProfiles(SERIES, axis, Series.WEIGHT, pairing).measure(session);
            double[] centres = IntStream.range(0, bins)
                    .mapToDouble(bin -> (axis.edge(bin) + axis.edge(bin + 1)) / 2.0)
                    .toArray();
            return Stream.concat(Stream.of(centres), Stream.of(profiles)).toArray(double[][]::new);
        });
    }
}
