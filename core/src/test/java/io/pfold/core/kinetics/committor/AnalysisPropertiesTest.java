package io.pfold.core.kinetics.committor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.CommittorEstimator;
import io.pfold.Kinetics;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.fit.Choices;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Fitter;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.profile.CutProfile;
import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.profile.Profile;
import io.pfold.core.kinetics.profile.Resampled;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.testing.Sessions;
import io.pfold.testkit.ChainSample;
import io.pfold.testkit.Sample;
import io.pfold.testkit.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class AnalysisPropertiesTest {
    @Provide
    Arbitrary<Sample> walks() {
        return Samples.walks();
    }

    @Provide
    Arbitrary<ChainSample> chains() {
        return Samples.chains();
    }

    /** Z_C,1 is summed here straight from its definition, on the first lag's own weights. */
    @Property(seed = "1", tries = 15)
    void theMeanOfZqAndItsReverseIsTheCutProfile(@ForAll("walks") Sample sample, @ForAll boolean equilibrium) {
        Session session = Sessions.of(sample);
        Fitter.run(session, FitSettings.DEFAULTS, progress -> {});
        Profile profile =
                analyse(session, equilibrium, "auto").scan().byLag().get(0).whole();
        double[] q = Sessions.get(session, Series.R);
        double[] w = Sessions.get(session, Series.WEIGHT);
        for (int bin = 0; bin < Grid.AXIS.bins(); bin += 37) {
            double cut = 0;
            double weight = 0;
            int first = 0;
            for (int[] labels : sample.labels()) {
                for (int t = first; t < first + labels.length - 1; t++) {
                    double overlap = Math.min(Math.max(q[t], q[t + 1]), Grid.AXIS.edge(bin + 1))
                            - Math.max(Math.min(q[t], q[t + 1]), Grid.AXIS.edge(bin));
                    cut += w[t] * Math.abs(q[t + 1] - q[t]) / 2 * Math.max(0, overlap) / Grid.width(bin);
                    weight += w[t];
                }
                first += labels.length;
            }
            assertThat((profile.forward()[bin] + profile.backward()[bin]) / 2).isCloseTo(cut / weight, within(1e-7));
        }
    }

    /** Every path of a walk on a line is listed once, so the sample is exact: q is linear, and N_AB is known. */
    @Property(seed = "1", tries = 10)
    void theCutProfileOfAnExactCommittorIsTheTransitionCountAtEveryLag(@ForAll @IntRange(min = 3, max = 7) int states) {
        int steps = 8;
        List<int[]> paths = new ArrayList<>();
        for (int start = 0; start < states; start++) {
            for (int turns = 0; turns < 1 << steps; turns++) {
                int[] path = new int[steps + 1];
                path[0] = start;
                for (int t = 0; t < steps; t++) {
                    path[t + 1] = Math.max(0, Math.min(states - 1, path[t] + 2 * (turns >> t & 1) - 1));
                }
                paths.add(path);
            }
        }
        ChainSample chain = new ChainSample(states, paths.toArray(int[][]::new));
        Session session = Sessions.of(chain.sample());
        Sessions.put(
                session,
                Series.R,
                chain.byFrame(IntStream.range(0, states)
                        .mapToDouble(i -> i / (states - 1.0))
                        .toArray()));
        double flux = 1.0 / states / 2 / (states - 1);
        for (int lag = 1; lag <= steps; lag++) {
            Pairing pairing = new Pairing(lag, Pairing.Rule.SEGMENTS, Folds.whole(Holdout.NONE));
            double transitions = flux * paths.size() * (steps + 1 - lag);
            assertThat(Arrays.stream(new CutProfile(Series.R, Grid.AXIS, 1, null, pairing).measure(session)))
                    .allSatisfy(level -> assertThat(level).isCloseTo(transitions, withinPercentage(1e-3)));
        }
        Analysis analysis = analyse(session, false, "auto");
        assertThat(analysis.scan().byLag()).extracting(Resampled::lag).containsExactly(1, 2, 4);
        for (int lagIndex = 0; lagIndex <= analysis.scan().flux().top(); lagIndex++) {
            assertThat(Math.exp(analysis.scan().flux().log(lagIndex).value())).isCloseTo(flux, withinPercentage(1e-3));
        }
        assertThat(analysis.rates().mfptAb().value()).isCloseTo(0.5 / flux, withinPercentage(0.5));
        assertThat(analysis.rates().between(0.25, 0.75).flux().value()).isCloseTo(2 * flux, withinPercentage(1e-3));
    }

    @Property(seed = "1", tries = 20)
    void weightsAreTheStationaryProbabilitiesOverTheCounts(@ForAll("chains") ChainSample chain) {
        Session session = Sessions.of(chain.sample());
        Sessions.put(session, Series.R, chain.byFrame(chain.committor(1)));
        // Weights that hardly differ from 1 are rightly taken for 1.
        Assume.that(!analyse(session, false, "auto").equilibrium());
        assertThat(Sessions.get(session, Series.WEIGHT)).containsExactly(chain.byFrame(chain.weights()), within(1e-5));
    }

    @Property(seed = "1", tries = 15)
    void soAreThePapersWhereQTellsTheStatesApart(@ForAll("chains") ChainSample chain) {
        Session session = Sessions.of(chain.sample());
        Sessions.put(
                session,
                Series.R,
                chain.byFrame(IntStream.range(0, chain.states())
                        .mapToDouble(i -> i / (chain.states() - 1.0))
                        .toArray()));
        Assume.that(!analyse(session, false, "paper").equilibrium());
        assertThat(Sessions.get(session, Series.WEIGHT)).containsExactly(chain.byFrame(chain.weights()), within(1e-3));
    }

    @Property(seed = "1", tries = 10)
    void scalingDtScalesTheTimes(
            @ForAll("walks") Sample sample, @ForAll @DoubleRange(min = 0.01, max = 500) double dt) {
        Kinetics unit =
                new CommittorEstimator().fit(sample.cvs(), sample.labels()).kinetics();
        Kinetics scaled = new CommittorEstimator()
                .withDt(dt)
                .fit(sample.cvs(), sample.labels())
                .kinetics();
        assertThat(scaled.flux().value() * dt).isCloseTo(unit.flux().value(), withinPercentage(1e-9));
        assertThat(scaled.mfptAb().low() / dt).isCloseTo(unit.mfptAb().low(), withinPercentage(1e-9));
        assertThat(scaled.mfptBa().high() / dt).isCloseTo(unit.mfptBa().high(), withinPercentage(1e-9));
        assertThat(scaled.transitionPathTime().value() / dt)
                .isCloseTo(unit.transitionPathTime().value(), withinPercentage(1e-9));
        assertThat(scaled.barrier()).isEqualTo(unit.barrier());
    }

    private static Analysis analyse(Session session, boolean equilibrium, String weights) {
        WeightSettings settings = new WeightSettings(
                equilibrium, Choices.parse(WeightSettings.Functions.class, "weights", weights), null);
        return new Analyser(
                        session,
                        FitSettings.DEFAULTS,
                        settings,
                        new Names(Long::toString, (run, frame) -> run + ":" + frame))
                .analyse(0, () -> {});
    }
}
