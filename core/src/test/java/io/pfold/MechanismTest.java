package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class MechanismTest {
    private static final int SIDE = 11;
    private static final int[][] WELLS = {{2, 2}, {8, 2}, {8, 8}, {2, 7}};

    @Test
    void aNetworkHasTheRatesAndPopulationsOfItsChain() {
        Lattice chain = Lattice.of(
                SIDE,
                SIDE,
                site -> IntStream.range(0, 4)
                        .mapToDouble(k -> -(2 + 0.4 * k) * Math.exp(-away(site, k) / 5))
                        .sum(),
                site -> IntStream.range(0, 4)
                        .map(k -> away(site, k) < 1.5 ? k + 1 : 0)
                        .sum());
        double[][] q = IntStream.rangeClosed(1, 4).mapToObj(chain::chanceOf).toArray(double[][]::new);
        FloatArrayList labels = new FloatArrayList();
        try (Trajectories data = chain.runs(15_000, 1, labels)) {
            NetworkResult result = new NetworkEstimator().withDt(2).fit(data, TimeSeries.of(labels.toFloatArray()));

            assertThat(result.verdict().status()).as("%s", result.verdict()).isEqualTo(Verdict.Status.GOOD);
            for (int k = 0; k < 4; k++) {
                int from = k;
                double population = chain.mean(site -> q[from][site]);
                assertThat(result.populations().get(from).value()).isCloseTo(population, withinPercentage(15));
                for (int to : new int[] {(from + 1) % 4, (from + 3) % 4}) {
                    double flux = chain.mean(site -> chain.labels()[site] == from + 1 ? chain.drift(site, q[to]) : 0);
                    assertThat(result.rate(from, to).value()).isCloseTo(flux / population / 2, withinPercentage(15));
                }
            }
            assertThat(result.pathways(2, 0)).allMatch(path -> path.states().get(0) == 2);
            assertThat(result.pathways(0, 1).get(0).states()).containsExactly(0, 1);
            assertThat(result.pathways(0, 2).stream()
                            .mapToDouble(path -> path.share().value())
                            .sum())
                    .isBetween(0.9, 1.001);
            float[] chances = result.committors().toArray();
            assertThat(IntStream.range(0, labels.size())
                            .mapToDouble(
                                    t -> chances[4 * t] + chances[4 * t + 1] + chances[4 * t + 2] + chances[4 * t + 3]))
                    .allMatch(sum -> Math.abs(sum - 1) < 1e-5);
        }
    }

    @Test
    void aStateBehindAWallLeavesNoRates() {
        Lattice chain = Lattice.of(
                12,
                1,
                site -> site == 8 ? Double.POSITIVE_INFINITY : 0,
                site -> site == 0 ? 1 : site == 6 ? 2 : site == 11 ? 3 : 0);
        FloatArrayList labels = new FloatArrayList();
        try (Trajectories data = chain.runs(1000, 2, labels)) {
            NetworkResult result = new NetworkEstimator().fit(data, TimeSeries.of(labels.toFloatArray()));

            assertThat(result.verdict().status()).isEqualTo(Verdict.Status.DISCONNECTED);
            assertThat(result.rate(0, 1).value()).isNaN();
        }
    }

    /** Two corridors join the states, and the one in row 0 has the lower barrier. */
    @Test
    void channelsHaveTheSharesOfTheirConductances() {
        int length = 15;
        Lattice chain = Lattice.of(
                length,
                5,
                site -> site % length % (length - 1) == 0
                        ? 0
                        : site / length % 4 != 0 ? Double.POSITIVE_INFINITY : site < length ? 0.5 : 1.5,
                site -> site % length == 0 ? 1 : site % length == length - 1 ? 2 : 0);
        try (Trajectories data = chain.runs(15_000, 3, new FloatArrayList())) {
            CommittorResult result = new CommittorEstimator().fit(data);

            List<Mechanism.Channel> channels = result.mechanism().channels();
            assertThat(channels).hasSize(2);
            assertThat(channels.get(0).share().value()).isCloseTo(1 / (1 + Math.exp(-1)), within(0.05));
            assertThat(channels.get(0).cvs()).containsExactly("y");
            assertThat(result.mechanism().explanation()).containsExactly("x");
            data.readFrames(
                    result.structures().get("transition-state-1"),
                    (frame, k) -> assertThat(frame).containsExactly(7, 0));
        }
    }

    /** The rows are parted everywhere, as a methyl group's rotamers are. */
    @Test
    void twoBarriersInARowMakeAnIntermediateAndNoSecondChannel() {
        int length = 21;
        Lattice chain = Lattice.of(
                length,
                5,
                site -> 2.5 * Math.pow(Math.sin(Math.PI * (site % length) / 10), 2) + (site / length % 4 == 0 ? 0 : 3),
                site -> site % length == 0 ? 1 : site % length == length - 1 ? 2 : 0);
        try (Trajectories data = chain.runs(20_000, 4, new FloatArrayList())) {
            CommittorResult result = new CommittorEstimator().fit(data);

            assertThat(result.mechanism().channels()).hasSize(1);
            assertThat(result.mechanism().intermediates()).anyMatch(basin -> basin.from() < 0.52 && basin.to() > 0.48);
            assertThat(result.series().get("intermediates").toArray()).contains(1, 2, 3);
        }
    }

    private static double away(int site, int well) {
        int row = site / SIDE;
        return Math.pow(site % SIDE - WELLS[well][0], 2) + Math.pow(row - WELLS[well][1], 2);
    }
}
