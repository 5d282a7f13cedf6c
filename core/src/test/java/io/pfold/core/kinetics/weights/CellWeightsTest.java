package io.pfold.core.kinetics.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.core.engine.algebra.StationarySolver;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.profile.Profile;
import io.pfold.core.kinetics.profile.Resampled;
import io.pfold.testing.Sessions;
import io.pfold.testkit.ChainSample;
import io.pfold.testkit.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class CellWeightsTest {
    private static final int GROUPS = 8;

    @Provide
    Arbitrary<ChainSample> chains() {
        return Samples.chains();
    }

    @Property(seed = "1", tries = 30)
    void theSolverBalancesEveryStateAcrossManyOrdersOfMagnitude(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int size) {
        double[] flows = new Random(seed)
                .doubles((long) size * size, -30, 0)
                .map(Math::exp)
                .toArray();
        double[] x = new StationarySolver(flows, size).stationary();
        for (int j = 0; j < size; j++) {
            double in = 0;
            double out = 0;
            for (int i = 0; i < size; i++) {
                in += i == j ? 0 : x[i] * flows[i * size + j];
                out += i == j ? 0 : x[j] * flows[j * size + i];
            }
            assertThat(in).isPositive().isCloseTo(out, withinPercentage(1e-9));
        }
    }

    /** Each group is really left out, and the chain of the rest is solved by power iteration. */
    @Property(seed = "1", tries = 8)
    void theJackknifeIsALeaveOneOutSolveToFirstOrder(@ForAll("chains") ChainSample chain) {
        Session session = Sessions.of(chain.sample());
        Sessions.put(
                session,
                Series.R,
                chain.byFrame(IntStream.range(0, chain.states())
                        .mapToDouble(i -> i / (chain.states() - 1.0))
                        .toArray()));
        session.take(new Zones());
        Lags lags = Lags.of(session, new Pairing(1, Pairing.Rule.WHOLE, new Folds(GROUPS, 1, 1, 1000, Holdout.NONE)));
        List<Spread> spreads = session.run(
                new SpreadSums(List.of(Variable.unit(Series.R)), lags.first().with(Folds.whole(Holdout.NONE))));
        CellWeights cells = new CellWeights(session, Series.WEIGHT, lags.first(), lags.pairs()[0], spreads);
        assertThat(cells.solve()).isTrue();
        Jackknife inB = Resampled.measure(
                        session,
                        Grid.of(new double[Grid.AXIS.bins()]),
                        lags.first(),
                        lags.present(),
                        cells.balanced().at(lags, 0))
                .of(Profile::inB);

        Jackknife exact = new Jackknife(
                populationOfB(chain, -1),
                IntStream.range(0, GROUPS)
                        .mapToDouble(group -> populationOfB(chain, group))
                        .toArray());
        assertThat(inB.value()).isCloseTo(exact.value(), within(1e-5));
        assertThat(inB.replicates()).containsExactly(exact.replicates(), within(0.1 * exact.error()));
    }

    private static double populationOfB(ChainSample chain, int leftOut) {
        int[][] paths = IntStream.range(0, chain.paths().length)
                .filter(run -> run % GROUPS != leftOut)
                .mapToObj(run -> chain.paths()[run])
                .toArray(int[][]::new);
        double[] weights = new ChainSample(chain.states(), paths).weights();
        double[] mass = new double[chain.states()];
        for (int[] path : paths) {
            Arrays.stream(path, 0, path.length - 1).forEach(state -> mass[state] += weights[state]);
        }
        return mass[chain.states() - 1] / Totals.sum(mass);
    }
}
