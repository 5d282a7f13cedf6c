package io.pfold.core.kinetics.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Model;
import io.pfold.NetworkEstimator;
import io.pfold.NetworkResult;
import io.pfold.Progress;
import io.pfold.TimeSeries;
import io.pfold.Trajectories;
import io.pfold.testing.Sessions;
import io.pfold.testkit.ChainSample;
import io.pfold.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class NetworkPropertiesTest {
    @Provide
    Arbitrary<ChainSample> chains() {
        return Samples.chains();
    }

    /** The flux of the counted chain is Σ π(i) P(i, j) (qⱼ − qᵢ)² / 2, which both must give at lag 1. */
    @Property(seed = "1", tries = 6)
    void twoStatesGiveTheCommittorAndItsRates(@ForAll("chains") ChainSample chain) {
        try (Trajectories data = data(chain, state -> state == 0 ? 1 : state == chain.states() - 1 ? 2 : 0)) {
            NetworkResult network = new NetworkEstimator().fit(data);
            CommittorResult committor = new CommittorEstimator().fit(data);
            float[] both = network.committors().toArray();
            assertThat(IntStream.range(0, both.length / 2)
                            .mapToDouble(t -> both[2 * t + 1])
                            .toArray())
                    .containsExactly(Sessions.doubles(committor.committor()), within(5e-3));
            assertThat(1 / network.rate(0, 1).value())
                    .isCloseTo(committor.kinetics().mfptAb().value(), withinPercentage(5));
            assertThat(1 / network.rate(1, 0).value())
                    .isCloseTo(committor.kinetics().mfptBa().value(), withinPercentage(5));
            assertThat(network.models()).containsOnlyKeys(1);
        }
    }

    @Example
    void theSavedModelsGiveTheCommittorsAgain() throws IOException {
        Random random = new Random(1);
        int[] ring = new int[20_000];
        Arrays.setAll(ring, t -> t == 0 ? 0 : (ring[t - 1] + (random.nextBoolean() ? 1 : 11)) % 12);
        IntUnaryOperator label = site -> site % 4 == 0 ? 1 + site / 4 : 0;
        try (Trajectories data = data(new ChainSample(12, new int[][] {ring}), site -> 0)) {
            float[] labels = new float[ring.length];
            IntStream.range(0, ring.length).forEach(t -> labels[t] = label.applyAsInt(ring[t]));
            List<Progress> heard = new ArrayList<>();
            NetworkResult result =
                    new NetworkEstimator().withListener(heard::add).fit(data, TimeSeries.of(labels));
            assertThat(heard).isNotEmpty();
            // Four steps to the next state on either side: 16 steps a passage, half of them to each.
            assertThat(result.countedRate(0, 1).orElseThrow()).isCloseTo(1 / 32.0, withinPercentage(15));
            Path file = Files.createTempFile("network", ".pfold");
            result.models().get(1).save(file);
            Model second = Model.load(file);
            Files.delete(file);
            assertThat(second.evaluate(new float[][] {{1}, {3}, {6}, {10}}))
                    .containsExactly(new float[] {0.25f, 0.75f, 0.5f, 0}, within(0.05f));
            assertThatThrownBy(() ->
                            new NetworkEstimator().withCancellation(() -> true).fit(data, TimeSeries.of(labels)))
                    .isInstanceOf(CancellationException.class);
        }
    }

    private static Trajectories data(ChainSample chain, IntUnaryOperator label) {
        Trajectories.Builder builder = Trajectories.builder(List.of("site"));
        for (int[] path : chain.paths()) {
            Arrays.stream(path).forEach(site -> builder.add(new double[] {site}, label.applyAsInt(site)));
            builder.endTrajectory();
        }
        return builder.build();
    }
}
