package io.pfold.core.flow;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.sums.CountFrames;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.SquaredDistance;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.Given;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.kinetics.starts.StartDensity;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.Region;
import io.pfold.core.seeds.BiasedStarts;
import io.pfold.core.seeds.PickedFrames;
import io.pfold.core.seeds.SeedSelection;
import io.pfold.core.seeds.Strategy;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** From a committor, or from none yet, to the frames to restart from. */
public record SeedFlow(
        FitSettings settings,
        Strategy pick,
        int count,
        Region fault,
        List<Long> heavy,
        @Nullable BiasEnergies bias) {

    private static final String STORED = "r.stored";
    private static final int COVERAGE_BINS = 50;

    /** The root mean square by which a model may miss its own committor, as it can on another backend. */
    private static final double ROUNDING = 0.003;

    /** The seeds, and the frames in even bins of the way from A to B. */
    public record Found(PickedFrames picked, double[] coverage) {}

    /** Goes on in the session of a fit. */
    public Found from(Outcome fitted) {
        if (bias != null) {
            return fromBiased(
                    fitted.data(),
                    bias,
                    session -> fitted.model()
                            .stepsOn(fitted.data().cvs(), "the fit")
                            .forEach(session::take));
        }
        Session session = fitted.session();
        if (session == null) {
            throw new IllegalStateException(
                    "A fit of arrays keeps no frames. Fit Trajectories to pick seeds from them.");
        }
        // The result still reads the fit's own weights.
        synchronized (session) {
            return fitted.environment()
                    .run(runner -> pick(
                            session.on(runner)
                                    .withSeries(Map.of(
                                            Series.WEIGHT, "seeds.weight", StartDensity.SERIES, "seeds.density")),
                            fitted.environment()));
        }
    }

    /** For data that have no frame between the states to fit a committor on. */
    public Found from(Dataset data) {
        SeriesFit.requireUsable(data, settings);
        if (bias != null) {
            return fromBiased(data, bias, session -> session.take(new Seed(Series.R, 0, 1, 0.5f)));
        }
        return data.environment().run(runner -> {
            Session session = data.session(runner, settings.lag());
            session.take(new Seed(Series.R, 0, 1, 0.5f));
            return pick(session, data.environment());
        });
    }

    /**
     * A model gives the stored committor again only on the frames that it was fitted on, and so tells if they changed.
     */
    public Found from(Dataset data, Given committor, @Nullable SavedModel model, String modelName) {
        SeriesFit.requireUsable(data, settings);
        if (bias != null) {
            return fromBiased(
                    data.with(STORED, committor, "The committor"),
                    bias,
                    session -> session.take(new Copy(Series.R, STORED)));
        }
        return data.environment().run(runner -> {
            Session session = data.with(STORED, committor, "The committor").session(runner, settings.lag());
            if (model != null) {
                model.stepsOn(data.cvs(), modelName).forEach(session::take);
                double squares = session.run(new SquaredDistance(Series.R, STORED, Folds.whole(Holdout.NONE)));
                if (Math.sqrt(squares / (double) session.extent().frames()) > ROUNDING) {
                    throw new InputException(
                            "The input has changed since " + modelName
                                    + " was fitted: that model no longer gives its committor. Restore the input, or fit again.");
                }
            }
            session.take(new Copy(Series.R, STORED));
            return pick(session, data.environment());
        });
    }

    /** Whether both states are visited, and no pair starts outside them. */
    public static boolean staysInStates(Dataset data, int lag) {
        Pairing pairing = new Pairing(lag, Pairing.Rule.STOPPED, Folds.whole(Holdout.NONE));
        CountFrames.Counts counts =
                data.environment().read(runner -> data.session(runner, lag).run(new CountFrames(pairing)));
        return counts.freePairs() == 0 && counts.inA() > 0 && counts.inB() > 0;
    }

    private Found fromBiased(Dataset data, BiasEnergies known, Consumer<Session> committor) {
        Dataset withBias = known.addTo(data);
        double perRt = known.perRt(data, data.environment().observer);
        return data.environment().run(runner -> {
            Session session = withBias.session(runner, settings.lag());
            committor.accept(session);
            return new Found(
                    BiasedStarts.pick(session, settings, count, SeriesFile.BIAS, perRt),
                    SeedSelection.coverage(session, COVERAGE_BINS));
        });
    }

    private Found pick(Session session, Environment environment) {
        SeedSelection selection = new SeedSelection(session, settings);
        return new Found(
                selection.pick(pick, count, fault, heavy, settings.seed(), environment.observer::progress),
                SeedSelection.coverage(session, COVERAGE_BINS));
    }
}
