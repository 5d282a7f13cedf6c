package io.pfold.core.kinetics.starts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PairLengthTest {
    private record Pair(int length, double flux, double noise) {}

    private static int best(Pair... pairs) {
        return PairLength.best(List.of(pairs), pair -> Math.log(pair.flux), Pair::noise)
                .orElseThrow()
                .length;
    }

    @Test
    void aLongPairThatIsLowAndSeemsSharpDoesNotReplaceASharpFirstStep() {
        assertThat(best(new Pair(1, 1, 0.08), new Pair(2, 0.95, 0.07), new Pair(4, 0.75, 0.055)))
                .isEqualTo(1);
    }

    @Test
    void noisyShortPairsGiveWayToTheShortestSharpOne() {
        assertThat(best(new Pair(1, 1, 0.9), new Pair(2, 1, 0.5), new Pair(4, 1, 0.21), new Pair(8, 1, 0.2)))
                .isEqualTo(4);
        assertThat(best(new Pair(1, 1, 0.18), new Pair(2, 1, 0.15))).isEqualTo(2);
    }

    @Test
    void aLongerPairThatFindsAnotherRouteWinsHoweverNoisy() {
        assertThat(best(new Pair(1, 1, 0.05), new Pair(2, 2, 0.4), new Pair(4, 20, 0.9)))
                .isEqualTo(4);
    }
}
